package org.arithjit.oracle;

import static org.arithjit.oracle.Node.call;
import static org.arithjit.oracle.Values.pick;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.arithjit.oracle.ClauseGenerator.Signature;
import org.arithjit.oracle.Clauses.Clause;
import org.arithjit.oracle.Node.Call;
import org.arithjit.oracle.Node.Literal;

/** Makes a predicate of many facts, whose inputs are mostly small integers that tell them apart. */
final class FactTable {
  private final RandomGenerator random;
  private final List<Kind> kinds;

  FactTable(RandomGenerator random, boolean iso) {
    this.random = random;
    List<Kind> all = List.of(Kind.LONG, Kind.DOUBLE, Kind.scaled(2), Kind.scaled(4));
    this.kinds =
        Stream.generate(() -> all.get(random.nextInt(iso ? 2 : 4)))
            .limit(pick(random, 1, 1, 2, 3))
            .toList();
  }

  /** Unless it may fail or have several answers, each fact cuts and a default follows. */
  List<Clause> clauses(Signature signature, boolean searches) {
    Set<List<Node>> distinct = new LinkedHashSet<>();
    for (int rows = random.nextInt(16, 40); distinct.size() < rows; ) {
      distinct.add(Stream.generate(this::key).limit(signature.inputs()).toList());
    }
    List<List<Node>> keys = new ArrayList<>(distinct);
    if (random.nextInt(6) == 0) {
      keys.add(pick(random, keys));
    }
    Node body = call(!searches || random.nextBoolean() ? "!" : "true");
    List<Clause> clauses = new ArrayList<>();
    keys.forEach(inputs -> clauses.add(new Clause(head(signature, inputs), body)));
    if (signature.inputs() > 1 && signature.outputs() > 0 && random.nextInt(3) == 0) {
      clauses.subList(random.nextInt(3, 9), clauses.size()).clear();
      boolean testsLast = random.nextInt(4) == 0;
      clauses.replaceAll(fact -> computing(fact, testsLast));
    }
    if (!searches || random.nextBoolean()) {
      List<Node> any = Collections.nCopies(signature.inputs(), new Node.Variable("_"));
      clauses.add(new Clause(head(signature, any), call("true")));
    }
    return clauses;
  }

  /** Makes the last argument a quotient of the second and a constant, as a rule for each code. */
  private static Clause computing(Clause fact, boolean testsLast) {
    List<Node> arguments = new ArrayList<>(fact.head().arguments());
    Node code = new Node.Variable("C");
    Node amount = new Node.Variable("A");
    Node result = new Node.Variable("R");
    Node test = call("=", code, arguments.set(0, code));
    arguments.set(1, amount);
    Node step = call("is", result, call("/", amount, arguments.set(arguments.size() - 1, result)));
    Node body =
        testsLast
            ? call(",", step, call(",", test, fact.body()))
            : call(",", test, call(",", fact.body(), step));
    return new Clause(new Call(fact.head().name(), arguments), body);
  }

  private Call head(Signature signature, List<Node> inputs) {
    Stream<Node> outputs =
        Stream.generate(
            () -> new Literal(pick(random, kinds).draw(random, pick(random, 2, 3, 20))));
    return new Call(
        signature.name(),
        Stream.concat(inputs.stream(), outputs.limit(signature.outputs())).toList());
  }

  private Node key() {
    return new Literal(Values.integer(random, pick(random, 1, 2, 2, 3, 3, 4, 7, 12, 63)));
  }
}
