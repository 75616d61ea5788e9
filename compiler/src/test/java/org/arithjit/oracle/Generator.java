package org.arithjit.oracle;

import static org.arithjit.oracle.Node.call;
import static org.arithjit.oracle.Values.pick;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** Makes random expressions, conditions and programs over the variables X, Y and Z. */
public final class Generator {
  public static final List<String> MODES =
      List.of("half_up", "half_even", "half_down", "up", "down", "ceiling", "floor");

  private static final List<Kind> STRAYS =
      List.of(Kind.LONG, Kind.LONG, Kind.DOUBLE, Kind.scaled(0), Kind.scaled(2), Kind.scaled(3));

  /** Keeps a tree within a family of types, since a random mix is nearly always an error. */
  public enum Theme {
    INTEGERS(
        "- + abs sign \\ msb lsb popcount integer",
        "+ + - - * * * // div rem mod min max /\\ \\/ xor << >> ^ gcd lcm",
        List.of(Kind.LONG, Kind.LONG, Kind.LONG, Kind.INT)),
    MONEY(
        "- abs sign integer truncate floor ceiling round decimal float_fractional_part",
        "+ + - - * * * // div rem mod min max ^",
        List.of(
            Kind.LONG,
            Kind.scaled(0),
            Kind.scaled(1),
            Kind.scaled(2),
            Kind.scaled(2),
            Kind.scaled(4),
            Kind.scaled(18))),
    WIDE(
        "- abs sign integer truncate floor ceiling round popcount \\",
        "+ + - - * * * * // div rem mod min max ^ << >> /\\ \\/ xor",
        List.of(Kind.LONG, Kind.LONG, Kind.LONG, Kind.INTEGER)),
    LEDGER(
        "- abs sign integer truncate floor ceiling round decimal float_fractional_part",
        "+ + - - * * * / / // div rem mod min max ^",
        List.of(
            Kind.wide(18), Kind.wide(18), Kind.wide(0), Kind.wide(2), Kind.scaled(4), Kind.LONG)),
    QUOTIENTS(
        "- + abs sign integer truncate floor ceiling round decimal float float_integer_part",
        "+ + - * * / / / / / // div rem mod min max ^ ^",
        List.of(Kind.LONG, Kind.LONG, Kind.INT, Kind.scaled(2), Kind.scaled(2), Kind.scaled(4))),
    RATES(
        "- abs sign integer truncate floor ceiling round decimal float sqrt",
        "+ + - - * * * * / // div rem mod min max ^",
        List.of(Kind.DOUBLE, Kind.DOUBLE, Kind.scaled(2), Kind.scaled(4), Kind.wide(18))),
    LOANS(
        "- + abs sign integer truncate floor ceiling round float sqrt",
        "+ + - - * * * / / // div min max ^",
        List.of(
            Kind.LONG, Kind.INT, Kind.scaled(2), Kind.scaled(4), Kind.scaled(4), Kind.wide(18))),
    FLOATS(
        "- abs sign float integer truncate floor ceiling round float_integer_part float_fractional_part sqrt",
        "+ + - - * * / / // div rem mod min max",
        List.of(Kind.DOUBLE, Kind.DOUBLE, Kind.DOUBLE, Kind.LONG)),
    MIXED(
        "- + abs sign \\ float decimal integer truncate floor ceiling round float_fractional_part"
            + " msb sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh",
        "+ + + - - * * * / // div rem mod min max ^ ** >> /\\ atan2 log copysign",
        List.of(Kind.LONG, Kind.DOUBLE, Kind.scaled(2), Kind.INTEGER, Kind.DECIMAL, Kind.ANY));

    private final String[] unary;
    private final String[] binary;
    private final List<Kind> kinds;

    Theme(String unary, String binary, List<Kind> kinds) {
      this.unary = unary.split(" ");
      this.binary = binary.split(" ");
      this.kinds = kinds;
    }

    private boolean rounds() {
      return List.of(MONEY, LEDGER, QUOTIENTS, RATES, LOANS).contains(this);
    }
  }

  private final RandomGenerator random;
  private final Theme theme;
  private final boolean iso;
  private final List<String> names = new ArrayList<>(List.of("X", "Y", "Z"));
  private final List<Node> made = new ArrayList<>();

  public Generator(RandomGenerator random, Theme theme, boolean iso) {
    this.random = random;
    this.theme = theme;
    this.iso = iso;
  }

  public Kind kind() {
    return pick(random, theme.kinds);
  }

  /** Returns an expression, or at times a condition or a program. */
  public Node any() {
    int rare = random.nextInt(40);
    if (rare == 1) {
      return longSum();
    } else if (rare == 2) {
      Node rules = rules(random.nextInt(15, 70));
      Node defined = call("is", new Node.Variable("R"), rules);
      return random.nextInt(4) == 0 ? call(",", condition(1), defined) : rules;
    }
    return switch (random.nextInt(6)) {
      case 0 -> condition(3);
      case 1 -> program(random.nextInt(2, 6));
      // Unless it is rounded, a long power or a decimal made of a float takes the exact path.
      default -> {
        if ((theme != Theme.RATES && theme != Theme.LOANS) || iso) {
          yield expression(random.nextInt(2, 5));
        }
        int depth = random.nextInt(1, 4);
        yield random.nextInt(3) == 0 ? call("float", expression(depth)) : toPlaces(depth);
      }
    };
  }

  /** Returns a shallow expression in X alone, whose values can be the input of another. */
  public Node feeder() {
    names.retainAll(List.of("X"));
    return expression(random.nextInt(3));
  }

  /** Returns an expression that is small enough to be one of many in a clause. */
  Node shallow() {
    return expression(random.nextInt(1, 3));
  }

  /** Returns a formula that is too large for one method, and so is cut into stages. */
  private Node longSum() {
    Node sum = variable();
    for (int terms = random.nextInt(30, 120); terms > 0; terms--) {
      // Among so many random terms, one would nearly always raise an error.
      Node product = call(pick(random, "*", "+", "max"), variable(), literal(Kind.LONG, 4));
      Node term =
          random.nextInt(30) == 0
              ? expression(1)
              : conditional(call(">", variable(), small()), product, variable());
      sum = call(pick(random, "+", "-"), sum, term);
    }
    return sum;
  }

  /** Returns a chain or a tree of conditionals with unlike branches, of which a row takes few. */
  private Node rules(int count) {
    if (count == 0) {
      Node product = call(pick(random, "*", "+", "//", "max"), variable(), literal(Kind.LONG, 7));
      return random.nextInt(4) == 0 ? branch(1) : call(pick(random, "+", "*"), product, variable());
    }
    Node test = pick(random, among(key(), 1, 3), threshold(key(), small()), oftenDecided(0));
    test = random.nextInt(4) == 0 ? call(pick(random, ",", ";"), test, condition(1)) : test;
    int first = random.nextInt(5) == 0 ? random.nextInt(count) : 0;
    return conditional(test, rules(first), rules(count - first - 1));
  }

  private Node program(int steps) {
    Node step;
    if (random.nextInt(3) == 0) {
      step = condition(2);
    } else {
      String name = "R" + names.size();
      step = call("is", new Node.Variable(name), expression(2));
      names.add(name);
    }
    return steps == 1 ? step : call(",", step, program(steps - 1));
  }

  private Node condition(int depth) {
    return switch (depth <= 1 ? random.nextInt(3, 20) : random.nextInt(7)) {
      case 0, 1 -> call(pick(random, ",", ";"), condition(depth - 1), condition(depth - 1));
      case 2 -> call("\\+", condition(depth - 1));
      case 6, 10, 11 -> interval();
      case 12 -> among(key(), random.nextInt(4, 12), pick(random, 3, 7, 12, 63));
      case 19 -> call(pick(random, "true", "false"));
      case 3, 7, 8, 9 -> oftenDecided(depth - 1);
      default -> call(pick(random, Node.COMPARISONS), expression(depth - 1), expression(depth - 1));
    };
  }

  /** Holds one value between two thresholds, which may be the wrong way round. */
  private Node interval() {
    Node x = expression(random.nextInt(2));
    int bits = pick(random, 3, 7, 12, 31, 32, 63);
    return call(
        ",", threshold(x, literal(Kind.LONG, bits)), threshold(x, literal(Kind.LONG, bits)));
  }

  private Node threshold(Node x, Node at) {
    String comparison = pick(random, "<", "=<", ">", ">=");
    return random.nextInt(4) == 0 ? call(comparison, at, x) : call(comparison, x, at);
  }

  /** Returns conditionals on one value, with branches that are lines in it and often meet. */
  private Node bands(Node x, int count, int bits) {
    Node at = literal(Kind.LONG, bits);
    Node rate = random.nextBoolean() ? small() : literal(kind(), pick(random, 4, 7, 40, 63));
    Node line =
        switch (random.nextInt(5)) {
          case 0 -> literal(kind(), bits);
          case 1 -> call("-", literal(kind(), bits), call("*", rate, x));
          default -> call("*", call("-", x, at), rate);
        };
    Node other =
        count == 1 ? pick(random, new Node.Literal(0L), line, x) : bands(x, count - 1, bits);
    other = random.nextInt(4) == 0 ? call(pick(random, "+", "-", "*"), other, small()) : other;
    return random.nextBoolean()
        ? conditional(threshold(x, at), line, other)
        : conditional(threshold(x, at), other, line);
  }

  /** Returns a value to look up, which is often small enough to be found. */
  private Node key() {
    Node x = expression(0);
    return random.nextBoolean() ? x : call("rem", call("integer", x), new Node.Literal(9L));
  }

  private Node among(Node x, int count, int bits) {
    Node test = call("=:=", x, literal(Kind.LONG, random.nextBoolean() ? 3 : bits));
    return count == 1 ? test : call(";", test, among(x, count - 1, bits));
  }

  /** Returns conditionals on one value, with branches of one or two families. */
  private Node cases(Supplier<Supplier<Node>> families) {
    Node x = key();
    int bits = pick(random, 3, 7, 12, 63);
    Supplier<Node> most = families.get();
    Supplier<Node> some = pick(random, most, most, families.get(), () -> branch(0));
    Node cases = some.get();
    int count = random.nextInt(20) == 0 ? 40 : pick(random, 2, 3, 4, 4, 6, 11);
    for (int rows = count; rows > 0; rows--) {
      Node test =
          random.nextInt(5) == 0
              ? threshold(random.nextInt(4) == 0 ? variable() : x, literal(Kind.LONG, bits))
              : among(x, pick(random, 1, 1, 1, 2), bits);
      cases = conditional(test, (random.nextInt(3) == 0 ? some : most).get(), cases);
    }
    return cases;
  }

  private Supplier<Node> constants() {
    Kind kind = pick(random, STRAYS);
    return () ->
        kind.equals(Kind.DOUBLE) && random.nextInt(8) > 0
            ? new Node.Literal(random.nextInt(-20, 200) / 100.0)
            : literal(kind, pick(random, 2, 7, 12, 20));
  }

  /** Returns branches that differ only in their constants. */
  private Supplier<Node> alike() {
    Node drawn = expression(random.nextInt(2));
    // Each branch repeats it.
    Node x = drawn.parts().count() < 20 ? drawn : variable();
    Supplier<Node> constants = constants();
    String inner = pick(random, "*", "*", "*", "+", "//", "mod", "/", "max");
    boolean swaps = random.nextInt(4) == 0;
    Node constant = new Node.Variable("K");
    Node step = swaps ? call(inner, constant, x) : call(inner, x, constant);
    Node form =
        switch (random.nextInt(5)) {
          case 0 -> step;
          case 1 -> unary(step);
          case 2 -> call(pick(random, "-", "*"), step, pick(random, constant, x, variable()));
          default -> iso ? step : call("round", step, count(5), call(pick(random, MODES)));
        };
    return () -> form.replacing(it -> it.equals(constant) ? constants.get() : it);
  }

  private Node oftenDecided(int depth) {
    return call(pick(random, Node.COMPARISONS), squeezed(expression(depth)), small());
  }

  private Node expression(int depth) {
    if (depth <= 0 || random.nextInt(10) == 0) {
      if (theme == Theme.LOANS && !iso && random.nextInt(4) == 0) {
        return random.nextInt(4) == 0 ? series() : growth();
      }
      return random.nextInt(3) > 0 ? variable() : literal(kind());
    }
    // Repeats are shared by the compiler, also between a branch and the code after it.
    if (!made.isEmpty() && random.nextInt(8) == 0) {
      return pick(random, made);
    }
    Node node =
        switch (random.nextInt(20)) {
          case 0, 1 -> unary(expression(depth - 1));
          case 2, 5 -> conditional(depth - 1);
          case 6 -> random.nextBoolean() ? squeezed(expression(depth - 1)) : productAtTheEdge();
          case 7 -> random.nextBoolean() ? custom(depth - 1) : coalesce(depth - 1);
          case 18 -> bands(expression(0), random.nextInt(1, 5), pick(random, 3, 3, 7, 12, 63));
          case 19 -> cases(random.nextBoolean() ? this::constants : this::alike);
          case 8 -> twins(depth - 1);
          case 9 -> conditional(oftenDecided(0), branch(depth - 1), branch(0));
          case 10 ->
              call(
                  pick(random, "+", "-", "*", "max"),
                  conditional(oftenDecided(0), branch(0), branch(0)),
                  branch(0));
          case 3, 4 ->
              iso || (!theme.rounds() && random.nextInt(3) > 0)
                  ? binary(depth - 1)
                  : toPlaces(depth - 1);
          default -> binary(depth - 1);
        };
    made.add(node);
    return node;
  }

  private Node unary(Node operand) {
    String name = pick(random, theme.unary);
    return call(iso && name.equals("decimal") ? "float" : name, operand);
  }

  private Node conditional(int depth) {
    Node condition = condition(depth);
    Node then = branch(depth);
    return conditional(condition, then, random.nextInt(8) == 0 ? then : branch(depth));
  }

  private static Node conditional(Node condition, Node then, Node otherwise) {
    return call(";", call("->", condition, then), otherwise);
  }

  /** A branch need not keep to the theme's domains and scales. */
  private Node branch(int depth) {
    return random.nextInt(depth <= 0 ? 2 : 3) == 0
        ? literal(pick(random, STRAYS))
        : expression(depth);
  }

  /** Returns a value of few bits, or of none if the inputs are narrow, which ranges can tell. */
  private Node squeezed(Node operand) {
    Node x = theme == Theme.INTEGERS || random.nextBoolean() ? operand : call("integer", operand);
    Node count = new Node.Literal(pick(random, 8L, 20L, 32L, 48L, 60L, 62L, 63L));
    return switch (random.nextInt(6)) {
      case 0 -> call(">>", call("abs", x), count);
      case 1 -> call(">>", x, count);
      case 2 ->
          call(pick(random, "//", "div"), call("abs", x), call("<<", new Node.Literal(1L), count));
      case 3 -> call(pick(random, "min", "max"), x, small());
      default -> call(pick(random, "mod", "mod", "rem", "/\\", "*"), x, small());
    };
  }

  /** Returns a product whose range is near the end of long, or past it, with a little added. */
  private Node productAtTheEdge() {
    Node[] factors = new Node[2];
    int bits = random.nextInt(28, 36);
    for (int i = 0; i < 2; i++) {
      long size = random.nextLong(1L << (bits - 1), 1L << bits);
      boolean above = random.nextInt(4) > 0;
      factors[i] = call(above ? "max" : "min", variable(), new Node.Literal(above ? size : -size));
      bits = 64 - bits + random.nextInt(-1, 2);
    }
    Node product = call("*", factors);
    return random.nextBoolean() ? product : call(pick(random, "+", "-"), product, small());
  }

  /** Uses one subtree twice. The second use may see it through a detour that changes no value. */
  private Node twins(int depth) {
    if (random.nextBoolean()) {
      Node shared = random.nextBoolean() ? productAtTheEdge() : expression(depth);
      Node divided = call(pick(random, "mod", "rem", "//", "div"), shared, literal(Kind.LONG));
      return call(pick(random, "+", "-", "max"), squeezed(shared), divided);
    }
    String name = pick(random, "+", "*", "-", "max");
    Node left = expression(depth - 1);
    Node right = random.nextBoolean() ? literal(kind()) : expression(0);
    Node detour = call(name, left, conditional(condition(1), right, right));
    Node direct = call(name, left, right);
    made.add(direct);
    return random.nextBoolean()
        ? detour
        : conditional(call(";", call(">", detour, small()), condition(1)), direct, branch(0));
  }

  private Node custom(int depth) {
    String name = pick(random, CustomFunctions.NAMES);
    return CustomFunctions.arity(name) == 1
        ? call(name, expression(depth))
        : call(name, expression(depth), expression(depth));
  }

  private Node coalesce(int depth) {
    return call("coalesce", expression(depth), branch(depth));
  }

  private Node binary(int depth) {
    String name = pick(random, theme.binary);
    Node left = expression(depth);
    return switch (name) {
      case "^" ->
          random.nextInt(5) == 0
              ? call(name, new Node.Literal(pick(random, 2L, -3L, 10L)), varyingCount(130))
              : call(name, left, count(4));
      case "<<", ">>" -> {
        long bound = theme == Theme.WIDE ? 200 : 66;
        yield call(name, left, random.nextInt(4) == 0 ? varyingCount(bound) : count(bound));
      }
      default -> call(name, left, expression(random.nextInt(depth + 1)));
    };
  }

  /** Returns a few steps, each of which adds to a decimal's or a quotient's digits. */
  private Node series() {
    Node sum = variable();
    for (int terms = random.nextInt(2, 7); terms > 0; terms--) {
      Node factor = random.nextInt(3) == 0 ? growth() : call("+", variable(), literal(kind(), 7));
      Node term = call(pick(random, "*", "/", "/"), variable(), factor);
      sum = call(pick(random, "+", "+", "-", "*", "*", "/", "max"), sum, term);
    }
    return sum;
  }

  /** Returns a power of a base near one, mostly with more digits than any tier holds. */
  private Node growth() {
    Node rate = call("rem", variable(), new Node.Literal(pick(random, 2L, 9L, 200L)));
    Node step = new Node.Literal(BigDecimal.valueOf(random.nextLong(1, 99), random.nextInt(3, 7)));
    Node share =
        random.nextInt(3) == 0 ? call("/", rate, new Node.Literal(1200L)) : call("*", rate, step);
    Node term =
        random.nextBoolean()
            ? new Node.Literal(random.nextLong(-100, 400) / pick(random, 1, 12, 12))
            : call(
                pick(random, "mod", "mod", "rem"),
                call("integer", variable()),
                new Node.Literal(pick(random, 5L, 70L, 361L)));
    return call("^", call(pick(random, "+", "-"), new Node.Literal(1L), share), term);
  }

  private Node toPlaces(int depth) {
    Node mode = call(pick(random, MODES));
    Node places =
        switch (random.nextInt(8)) {
          case 0, 1 -> new Node.Literal(random.nextLong(-20, 21));
          case 2 -> varyingCount(pick(random, 3L, 8L, 9L));
          default -> count(5);
        };
    return theme == Theme.INTEGERS || random.nextBoolean()
        ? call(
            "round", expression(depth), theme == Theme.INTEGERS ? call("-", places) : places, mode)
        : call("divide", expression(depth), expression(random.nextInt(depth + 1)), places, mode);
  }

  /** Returns a small operand, since most large ones pass a limit. */
  private Node count(long bound) {
    return switch (random.nextInt(8)) {
      case 0 -> varyingCount(bound);
      case 1 -> new Node.Literal(-random.nextLong(bound));
      default -> new Node.Literal(random.nextLong(bound));
    };
  }

  private Node varyingCount(long bound) {
    return call(
        pick(random, "mod", "rem"), call("integer", expression(0)), new Node.Literal(bound));
  }

  private Node variable() {
    return new Node.Variable(pick(random, names));
  }

  private Node small() {
    return new Node.Literal(pick(random, 0L, 0L, 1L, 1L, -1L, 2L, 7L));
  }

  private Node literal(Kind kind) {
    if (theme == Theme.WIDE && random.nextBoolean()) {
      int bits = pick(random, 47, 48, 49, 63, 64, 65, 96, 127, 128, 144, 256);
      BigInteger power = BigInteger.ONE.shiftLeft(bits);
      return new Node.Literal(
          Oracle.canonical(
              pick(random, power, power.subtract(BigInteger.ONE), Values.wide(random, bits))));
    }
    return literal(kind, pick(random, 2, 3, 4, 7, 10, 20, 31, 32, 50, 54, 62, 63));
  }

  private Node literal(Kind kind, int bits) {
    Number value = kind.draw(random, bits);
    if (value instanceof BigDecimal decimal) {
      return new Node.Literal(
          iso ? decimal.unscaledValue() : decimal.setScale(Math.max(decimal.scale(), 0)));
    }
    return new Node.Literal(value instanceof Integer small ? (Number) small.longValue() : value);
  }
}
