package org.arithjit.oracle;

import static org.arithjit.oracle.Node.call;
import static org.arithjit.oracle.Values.pick;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.arithjit.oracle.Clauses.Clause;
import org.arithjit.oracle.Generator.Theme;
import org.arithjit.oracle.Node.Call;
import org.arithjit.oracle.Node.Literal;
import org.arithjit.oracle.Node.Variable;

/**
 * Makes random predicates. Each takes its inputs first and its outputs last, and may call those
 * after it. Those that recurse count their first input down, so that most searches end.
 */
public final class ClauseGenerator {
  /** What a program may hold beyond predicates that have one answer for any inputs. */
  public enum Feature {
    RECURSION,
    /** Calls of predicates as functions, in a clause's arithmetic. */
    FUNCTIONS,
    /** Clauses that overlap, disjunctions, failures and cuts anywhere. */
    SEARCH,
    /** Variables that are unbound where they are read, or bound on some paths only. */
    UNBOUND
  }

  /** A predicate, and the mode that it is written for. */
  public record Signature(String name, int inputs, int outputs, boolean recursive) {}

  /** Numbers that compare equal, or nearly, and do not unify. */
  private static final List<Number> TWINS =
      Stream.of(
              "0 0.0 0d0 0d0.00 1 1.0 0d1 0d1.0 2 2.0 9007199254740992 9007199254740993"
                  .concat(" 9007199254740992.0 9223372036854775807 9223372036854775808")
                  .split(" "))
          .map(Reader::number)
          .toList();

  private static final Map<String, String> OPPOSITE =
      Map.of("=:=", "=\\=", "=\\=", "=:=", "<", ">=", ">=", "<", ">", "=<", "=<", ">");
  private static final Map<String, String> MIRRORED =
      Map.of("=:=", "=:=", "=\\=", "=\\=", "<", ">", ">", "<", ">=", "=<", "=<", ">=");

  private final RandomGenerator random;
  private final Theme theme;
  private final boolean iso;
  private final Set<Feature> features;
  private final List<Signature> signatures = new ArrayList<>();
  private Signature current;
  private int variables;

  public ClauseGenerator(RandomGenerator random, Theme theme, boolean iso, Set<Feature> features) {
    this.random = random;
    this.theme = theme;
    this.iso = iso;
    this.features = features;
    int count = random.nextInt(1, 5);
    // Predicates that call each other stand together, so that no cycle starts its count afresh.
    int from = features.contains(Feature.RECURSION) ? random.nextInt(Math.min(count, 2)) : count;
    int to = from + pick(random, 1, 1, 2, 3);
    for (int i = 0; i < count; i++) {
      boolean recursive = i >= from && i < to;
      int inputs = recursive || i == 0 ? random.nextInt(1, 4) : pick(random, 0, 1, 1, 1, 2, 2, 3);
      int outputs = i == 0 ? 1 : pick(random, 0, 1, 1, 1, 1, 2, 2, 3);
      signatures.add(new Signature("p" + i, inputs, outputs, recursive));
    }
  }

  /** The first has one output, and so is a function of its inputs. */
  public List<Signature> signatures() {
    return signatures;
  }

  public Clauses clauses() {
    List<Clause> clauses = new ArrayList<>();
    for (Signature signature : signatures) {
      current = signature;
      clauses.addAll(predicate());
      if (sometimes(Feature.SEARCH, 2)) {
        // Something to backtrack into, and an answer where the others have none.
        List<Node> arguments = new ArrayList<>(fresh(signature.inputs));
        arguments.addAll(Stream.generate(this::number).limit(signature.outputs).toList());
        clauses.add(new Clause(new Call(signature.name, arguments), call("true")));
      }
    }
    return new Clauses(clauses);
  }

  /** Returns a formula in X, Y and Z that calls the predicates. X is what they count down. */
  public Node formula() {
    List<Node> names = Stream.of("X", "Y", "Z").<Node>map(Variable::new).toList();
    Node direct = new Call("p0", names.subList(0, signatures.get(0).inputs));
    if (random.nextInt(3) > 0) {
      return direct;
    }
    current = null;
    Scope scope = new Scope(new ArrayList<>(names), names.get(0), false);
    Node formula = new Generator(random, theme, iso).any();
    boolean small = formula.parts().count() < 60;
    return (small ? formula : call("+", names.get(1), direct))
        .replacing(v -> names.contains(v) && random.nextInt(3) == 0 ? scope.function() : v);
  }

  /** Returns a value that often equals a number in a head or a guard. */
  public Number value(Kind kind) {
    boolean twin = kind.equals(Kind.ANY) && random.nextBoolean();
    return twin ? pick(random, TWINS) : kind.draw(random, pick(random, 1, 2, 2, 3));
  }

  /** Splits the inputs into cases by tests, and writes the cases in one of the usual styles. */
  private List<Clause> predicate() {
    variables = 0;
    List<Node> inputs = fresh(current.inputs);
    List<Node> outputs = fresh(current.outputs);
    Call head = new Call(current.name, Stream.concat(inputs.stream(), outputs.stream()).toList());
    if (!current.recursive && sometimes(Feature.SEARCH, 5)) {
      return Stream.generate(() -> fact(head)).limit(random.nextInt(1, 6)).toList();
    }
    if (!current.recursive && current.inputs > 0 && random.nextInt(8) == 0) {
      return new FactTable(random, iso).clauses(current, features.contains(Feature.SEARCH));
    }
    Scope entry = new Scope(inputs, inputs.isEmpty() ? new Literal(2L) : inputs.get(0), false);
    List<Node> tests = new ArrayList<>();
    if (current.recursive) {
      tests.add(call(pick(random, "=<", "=<", "<", "=:="), entry.count, small(0, 2)));
    }
    for (int more = pick(random, 0, 0, 1, 1, 2, 3); more > 0; more--) {
      tests.add(entry.test());
    }
    List<Node> bodies = new ArrayList<>();
    for (int i = 0; i <= tests.size(); i++) {
      boolean recurses = current.recursive && i > 0;
      bodies.add(new Scope(new ArrayList<>(inputs), entry.count, recurses).body(outputs, 2));
    }
    List<Node> cases =
        switch (random.nextInt(features.contains(Feature.SEARCH) ? 5 : 3)) {
          case 0 -> List.of(chain(tests, bodies));
          case 1 -> inTurn(tests, bodies, true);
          case 2 -> exclusive(tests, bodies);
          case 3 -> inTurn(tests, bodies, false);
          default -> List.of(join(";", exclusive(tests, bodies)));
        };
    return cases.stream().map(body -> tighten(head, mistyped(body))).toList();
  }

  /** At times puts some variables of a body in the places of others. */
  private Node mistyped(Node body) {
    List<Node> names = body.parts().filter(Variable.class::isInstance).toList();
    return sometimes(Feature.UNBOUND, 4)
        ? body.replacing(v -> random.nextInt(names.size()) == 0 ? pick(random, names) : v)
        : body;
  }

  private Clause fact(Call head) {
    List<Node> arguments = new ArrayList<>();
    for (Node variable : head.arguments()) {
      boolean mayBeFree = arguments.size() < current.inputs || features.contains(Feature.UNBOUND);
      arguments.add(
          switch (random.nextInt(8)) {
            case 0 -> mayBeFree ? variable : number();
            case 1 -> arguments.isEmpty() ? number() : pick(random, arguments);
            default -> number();
          });
    }
    return tighten(new Call(head.name(), arguments), call("true"));
  }

  private static Node chain(List<Node> tests, List<Node> bodies) {
    Node chain = bodies.get(tests.size());
    for (int i = tests.size() - 1; i >= 0; i--) {
      chain = conditional(tests.get(i), bodies.get(i), chain);
    }
    return chain;
  }

  private List<Node> inTurn(List<Node> tests, List<Node> bodies, boolean cuts) {
    List<Node> cases = new ArrayList<>(bodies);
    for (int i = 0; i < tests.size(); i++) {
      List<Node> goals = new ArrayList<>(bodies.get(i).conjuncts());
      if (cuts) {
        goals.add(random.nextInt(4) == 0 ? random.nextInt(goals.size() + 1) : 0, call("!"));
      }
      goals.add(0, tests.get(i));
      cases.set(i, join(",", goals));
    }
    return cases;
  }

  private List<Node> exclusive(List<Node> tests, List<Node> bodies) {
    List<Node> cases = new ArrayList<>();
    for (int i = 0; i < bodies.size(); i++) {
      List<Node> goals = new ArrayList<>();
      tests.subList(0, i).forEach(test -> goals.add(opposite((Call) test)));
      goals.addAll(tests.subList(i, Math.min(i + 1, tests.size())));
      goals.addAll(bodies.get(i).conjuncts());
      cases.add(random.nextBoolean() ? i : random.nextInt(i + 1), join(",", goals));
    }
    return cases;
  }

  /** In a search, this at times only looks like the opposite: it leaves a gap or an overlap. */
  private Node opposite(Call test) {
    if (!OPPOSITE.containsKey(test.name()) || random.nextInt(10) == 0) {
      return call("\\+", test);
    }
    String name =
        sometimes(Feature.SEARCH, 5) ? pick(random, Node.COMPARISONS) : OPPOSITE.get(test.name());
    Node right = sometimes(Feature.SEARCH, 8) ? number() : test.at(1);
    return random.nextInt(4) == 0
        ? call(MIRRORED.get(name), right, test.at(0))
        : call(name, test.at(0), right);
  }

  /** Moves equalities into the head, and leaves out the names of variables that occur once. */
  private Clause tighten(Call head, Node body) {
    Node whole = call(":-", head, body);
    for (int i = body.conjuncts().size() - 1; i >= 0; i--) {
      List<Node> goals = new ArrayList<>(((Call) whole).at(1).conjuncts());
      Call goal = (Call) goals.remove(i);
      boolean equates =
          goal.name().equals("=")
              || (goal.name().equals("=:=") && (current.recursive || sometimes(Feature.SEARCH, 1)));
      int side = equates && goal.at(0) instanceof Variable ? 0 : 1;
      if (equates
          && goal.at(side) instanceof Variable
          && !(goal.at(1 - side) instanceof Call)
          && random.nextInt(3) > 0) {
        whole =
            call(":-", ((Call) whole).at(0), join(",", goals))
                .replacing(v -> v.equals(goal.at(side)) ? goal.at(1 - side) : v);
      }
    }
    List<Node> parts = whole.parts().toList();
    boolean anonymous = random.nextBoolean();
    Call clause =
        (Call)
            whole.replacing(
                v -> anonymous && Collections.frequency(parts, v) == 1 ? new Variable("_") : v);
    return new Clause((Call) clause.at(0), clause.at(1));
  }

  /** A place in a body, with the variables that are bound there. */
  private final class Scope {
    final List<Node> bound;
    final Node count;

    /** Whether the count is known to be above its end, so that a call may count it down. */
    final boolean recurses;

    Scope(List<Node> bound, Node count, boolean recurses) {
      this.bound = bound;
      this.count = count;
      this.recurses = recurses;
    }

    /** Returns goals that bind the outputs. */
    Node body(List<Node> wanted, int depth) {
      List<Node> goals = new ArrayList<>();
      List<Node> outputs = new ArrayList<>(wanted);
      Collections.rotate(outputs, random.nextInt(4) == 0 ? 1 : 0);
      if (!outputs.isEmpty() && sometimes(Feature.UNBOUND, 4)) {
        Node alias = fresh(1).get(0);
        Node output = outputs.set(0, alias);
        goals.add(random.nextBoolean() ? call("=", alias, output) : call("=", output, alias));
      }
      for (int steps = random.nextInt(depth + 1); steps > 0; steps--) {
        goals.add(step(depth));
      }
      List<Signature> callees = callees().filter(s -> s.outputs == outputs.size()).toList();
      if (!callees.isEmpty() && random.nextInt(recurses ? 2 : 3) == 0) {
        goals.add(goal(callee(callees), outputs));
      } else if (depth > 0 && random.nextInt(6) == 0) {
        goals.add(control(outputs, depth - 1));
      } else {
        if (depth == 2 && callees().findAny().isPresent()) {
          goals.add(goal());
        }
        outputs.forEach(output -> goals.add(bind(output)));
      }
      return join(",", goals.stream().flatMap(goal -> goal.conjuncts().stream()).toList());
    }

    private Node step(int depth) {
      if (sometimes(Feature.SEARCH, 3)) {
        return switch (random.nextInt(8)) {
          case 0, 1 -> call("!");
          case 2 -> call("\\+", branch().body(fresh(random.nextInt(2)), depth - 1));
          case 3 -> call("\\+", call("\\+", branch().body(fresh(1), depth - 1)));
          case 4 -> call("is", operand(), expression());
          case 5 -> call("->", test(), call(pick(random, "true", "!", "fail", "false")));
          default -> test();
        };
      } else if (sometimes(Feature.UNBOUND, 5)) {
        List<Node> pair = fresh(2);
        Node goal =
            random.nextBoolean()
                ? call("=", pair.get(0), pair.get(1))
                : conditional(test(), branch().bind(pair.get(0)), call("true"));
        Node later = random.nextInt(4) == 0 ? call("true") : bind(pick(random, pair));
        bound.addAll(pair);
        return call(",", goal, later);
      }
      return switch (random.nextInt(4)) {
        case 0 -> control(fresh(random.nextInt(3)), depth - 1);
        case 1 -> callees().findAny().isPresent() ? goal() : call("true");
        default -> bind(fresh(1).get(0));
      };
    }

    private Node control(List<Node> outputs, int depth) {
      Node otherwise = branch().body(outputs, depth);
      Scope taken = branch();
      Node goal =
          switch (random.nextInt(features.contains(Feature.SEARCH) ? 7 : 4)) {
            case 0 -> call("once", otherwise);
            case 1 -> {
              Node first = taken.body(fresh(1), depth);
              Node last =
                  sometimes(Feature.SEARCH, 2) ? call(",", call("!"), taken.test()) : taken.test();
              Node condition = call(",", first, last);
              yield conditional(condition, taken.body(outputs, depth), otherwise);
            }
            case 2, 3 -> conditional(test(), taken.body(outputs, depth), otherwise);
            case 4 -> call(";", call(",", test(), taken.body(outputs, depth)), otherwise);
            default -> call(";", taken.body(outputs, depth), otherwise);
          };
      bound.addAll(outputs);
      return goal;
    }

    private Node bind(Node variable) {
      Node goal =
          switch (random.nextInt(sometimes(Feature.UNBOUND, 3) ? 7 : 6)) {
            case 0 -> call("=", variable, operand());
            case 1 -> call("=", operand(), variable);
            case 6 -> call("true");
            default -> call("is", variable, expression());
          };
      bound.add(variable);
      return goal;
    }

    private Node goal() {
      Signature callee = callee(callees().toList());
      return goal(callee, fresh(callee.outputs));
    }

    private Node goal(Signature callee, List<Node> outputs) {
      List<Node> goals = new ArrayList<>();
      List<Node> arguments = new ArrayList<>();
      for (int i = 0; i < callee.inputs; i++) {
        Node argument = argument(callee, i);
        arguments.add(argument instanceof Call ? fresh(1).get(0) : argument);
        if (argument instanceof Call) {
          goals.add(call("is", arguments.get(i), argument));
        }
      }
      arguments.addAll(outputs);
      if (!arguments.isEmpty() && sometimes(Feature.UNBOUND, 6)) {
        // Another mode: an output that is bound or repeated, or an input that is not bound.
        Node other = pick(random, operand(), pick(random, arguments), fresh(1).get(0));
        arguments.set(random.nextInt(arguments.size()), other);
      }
      goals.add(new Call(callee.name, arguments));
      bound.addAll(outputs);
      boolean checked = !outputs.isEmpty() && sometimes(Feature.SEARCH, 4);
      goals.addAll(checked ? List.of(test(pick(random, outputs))) : List.of());
      return join(",", goals);
    }

    private Node argument(Signature callee, int index) {
      if (index > 0) {
        return random.nextBoolean() ? operand() : arithmetic();
      } else if (current != null && current.recursive && callee.recursive) {
        return call("-", count, new Literal(pick(random, 1L, 1L, 1L, 2L)));
      }
      return callee.recursive || random.nextBoolean()
          ? pick(random, count, count, small(0, 5))
          : operand();
    }

    private Stream<Signature> callees() {
      int place = signatures.indexOf(current);
      return signatures.stream()
          .filter(
              s ->
                  place >= 0 && current.recursive && s.recursive
                      ? recurses
                      : signatures.indexOf(s) > place);
    }

    private Signature callee(List<Signature> callees) {
      return random.nextBoolean() ? callees.get(0) : pick(random, callees);
    }

    Node test() {
      return test(random.nextInt(5) == 0 ? expression() : operand());
    }

    private Node test(Node left) {
      Node other = operand();
      Node right = other.equals(left) || random.nextBoolean() ? number() : other;
      boolean unifies = !(left instanceof Call) && random.nextInt(5) == 0;
      return call(unifies ? "=" : pick(random, Node.COMPARISONS), left, right);
    }

    private Node expression() {
      Node plain = arithmetic();
      return sometimes(Feature.FUNCTIONS, 2)
          ? plain.replacing(v -> random.nextInt(3) == 0 ? function() : v)
          : plain;
    }

    private Node arithmetic() {
      if (random.nextInt(5) == 0) {
        return new Generator(random, theme, iso).shallow().replacing(v -> operand());
      }
      Node right = random.nextInt(3) == 0 ? number() : operand();
      return switch (random.nextInt(12)) {
        case 0 -> call("*", operand(), new Literal(pick(random, 1L << 20, 1L << 31, -1L << 62)));
        case 1 -> call("/", operand(), small(1, 5));
        case 2 ->
            conditional(call(">", operand(), number()), call("/", right, small(2, 4)), operand());
        default -> call(pick(random, "+", "+", "-", "*", "max"), operand(), right);
      };
    }

    Node function() {
      List<Signature> callees = callees().filter(s -> s.outputs == 1).toList();
      if (callees.isEmpty()) {
        return operand();
      }
      Signature callee = callee(callees);
      List<Node> arguments = new ArrayList<>();
      for (int i = 0; i < callee.inputs; i++) {
        arguments.add(i > 0 && random.nextInt(8) == 0 ? function() : argument(callee, i));
      }
      return new Call(callee.name, arguments);
    }

    /** Prefers the latest variables, so that what a clause computes reaches its outputs. */
    private Node operand() {
      if (bound.isEmpty() || random.nextInt(10) == 0) {
        return number();
      }
      return bound.get(Math.max(random.nextInt(bound.size()), random.nextInt(bound.size())));
    }

    private Scope branch() {
      return new Scope(new ArrayList<>(bound), count, recurses);
    }
  }

  private Node number() {
    if (random.nextInt(3) > 0) {
      return small(-1, 4);
    }
    Kind kind = random.nextInt(5) == 0 ? Kind.ANY : new Generator(random, theme, iso).kind();
    Number value = Oracle.input(value(kind));
    return iso && value instanceof BigDecimal ? small(0, 2) : new Literal(value);
  }

  private Node small(int from, int to) {
    return new Literal((long) random.nextInt(from, to));
  }

  private List<Node> fresh(int count) {
    return Stream.<Node>generate(() -> new Variable("V" + variables++)).limit(count).toList();
  }

  private boolean sometimes(Feature feature, int oneIn) {
    return features.contains(feature) && random.nextInt(oneIn) == 0;
  }

  private static Node conditional(Node condition, Node then, Node otherwise) {
    return call(";", call("->", condition, then), otherwise);
  }

  private static Node join(String operator, List<Node> goals) {
    if (goals.size() < 2) {
      return goals.isEmpty() ? call("true") : goals.get(0);
    }
    return call(operator, goals.get(0), join(operator, goals.subList(1, goals.size())));
  }
}
