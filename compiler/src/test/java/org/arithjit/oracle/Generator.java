package org.arithjit.oracle;

import static org.arithjit.oracle.Node.call;
import static org.arithjit.oracle.Values.pick;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Makes random expressions, conditions and programs over the variables X, Y and Z. */
public final class Generator {
  public static final List<String> MODES =
      List.of("half_up", "half_even", "half_down", "up", "down", "ceiling", "floor");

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
    FLOATS(
        "- abs sign float integer truncate floor ceiling round float_integer_part float_fractional_part sqrt",
        "+ + - - * * / / // div rem mod min max",
        List.of(Kind.DOUBLE, Kind.DOUBLE, Kind.DOUBLE, Kind.LONG)),
    MIXED(
        "- + abs sign \\ float decimal integer truncate floor ceiling round float_fractional_part"
            + " msb sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh",
        "+ + + - - * * * / // div rem mod min max ^ ** >> /\\ atan2 log",
        List.of(Kind.LONG, Kind.DOUBLE, Kind.scaled(2), Kind.INTEGER, Kind.DECIMAL, Kind.ANY));

    private final String[] unary;
    private final String[] binary;
    private final List<Kind> kinds;

    Theme(String unary, String binary, List<Kind> kinds) {
      this.unary = unary.split(" ");
      this.binary = binary.split(" ");
      this.kinds = kinds;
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
    return switch (random.nextInt(6)) {
      case 0 -> condition(3);
      case 1 -> program(random.nextInt(2, 6));
      default -> expression(random.nextInt(2, 5));
    };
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
      case 19 -> call(pick(random, "true", "false"));
      default -> call(pick(random, Node.COMPARISONS), expression(depth - 1), expression(depth - 1));
    };
  }

  private Node expression(int depth) {
    if (depth <= 0 || random.nextInt(10) == 0) {
      return random.nextInt(3) > 0 ? new Node.Variable(pick(random, names)) : literal();
    }
    // Repeats are shared by the compiler, also between a branch and the code after it.
    if (!made.isEmpty() && random.nextInt(8) == 0) {
      return pick(random, made);
    }
    Node node =
        switch (random.nextInt(12)) {
          case 0, 1 -> unary(expression(depth - 1));
          case 2 -> conditional(depth - 1);
          case 3, 4 ->
              iso || (theme != Theme.MONEY && random.nextInt(3) > 0)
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
    return call(";", call("->", condition(depth), expression(depth)), expression(depth));
  }

  private Node binary(int depth) {
    String name = pick(random, theme.binary);
    Node left = expression(depth);
    return switch (name) {
      case "^" -> call(name, left, count(4));
      case "<<", ">>" -> call(name, left, count(66));
      default -> call(name, left, expression(random.nextInt(depth + 1)));
    };
  }

  private Node toPlaces(int depth) {
    Node mode = call(pick(random, MODES));
    Node places = random.nextInt(4) == 0 ? new Node.Literal(random.nextLong(-20, 21)) : count(5);
    return theme == Theme.INTEGERS || random.nextBoolean()
        ? call(
            "round", expression(depth), theme == Theme.INTEGERS ? call("-", places) : places, mode)
        : call("divide", expression(depth), expression(random.nextInt(depth + 1)), places, mode);
  }

  /** Returns a small operand, since most large ones pass a limit. */
  private Node count(long bound) {
    return switch (random.nextInt(8)) {
      case 0 ->
          call(pick(random, "mod", "rem"), call("integer", expression(0)), new Node.Literal(bound));
      case 1 -> new Node.Literal(-random.nextLong(bound));
      default -> new Node.Literal(random.nextLong(bound));
    };
  }

  private Node literal() {
    Kind kind = kind();
    Number value = kind.draw(random, pick(random, 2, 3, 4, 7, 10, 20, 31, 32, 50, 62, 63));
    if (value instanceof BigDecimal decimal) {
      return new Node.Literal(
          iso ? decimal.unscaledValue() : decimal.setScale(Math.max(decimal.scale(), 0)));
    }
    return new Node.Literal(value instanceof Integer small ? (Number) small.longValue() : value);
  }
}
