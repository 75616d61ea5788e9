package org.arithjit.runtime;

/**
 * An error on its way out. Arithmetic raises it, each stage adds what it knows of the place, and
 * the API turns it into the public exception, which takes the stack trace.
 */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Formal formal;
  private final String reason;
  private int start = -1;
  private int end = -1;
  private int row = -1;

  public Fault(Formal formal, String reason) {
    super(reason, null, false, false);
    this.formal = formal;
    this.reason = reason;
  }

  public static Fault zeroDivisor() {
    return evaluation("zero_divisor", "division by zero");
  }

  public static Fault floatOverflow() {
    return evaluation("float_overflow", "the result is too large for a float");
  }

  public static Fault undefined(String reason) {
    return evaluation("undefined", reason);
  }

  public static Fault instantiation(String reason) {
    return new Fault(Formal.of("instantiation_error"), reason);
  }

  public static Fault type(String expected, Number culprit) {
    String article = expected.equals("integer") ? "an " : "a ";
    return new Fault(
        Formal.of("type_error", expected, culprit),
        "expected " + article + expected + " but found " + Numbers.brief(culprit));
  }

  public static Fault notEvaluable(String name, int arity, String reason) {
    return new Fault(
        Formal.of("type_error", "evaluable", Formal.of("/", name, (long) arity)), reason);
  }

  public static Fault domain(String domain, Object culprit, String reason) {
    return new Fault(Formal.of("domain_error", domain, culprit), reason);
  }

  public static Fault representation(String type, Number value) {
    return new Fault(
        Formal.of("representation_error", type),
        Numbers.brief(value) + " does not fit in Java's " + type);
  }

  public static Fault resource(String limit, String reason) {
    return new Fault(Formal.of("resource_error", limit), reason);
  }

  public static Fault syntax(String kind, String reason) {
    return new Fault(Formal.of("syntax_error", kind), reason);
  }

  private static Fault evaluation(String kind, String reason) {
    return new Fault(Formal.of("evaluation_error", kind), reason);
  }

  /** Records the source span, unless a narrower one is already known. */
  public Fault at(int from, int to) {
    if (start < 0) {
      start = from;
      end = to;
    }
    return this;
  }

  public Fault inRow(int index) {
    row = index;
    return this;
  }

  public Formal formal() {
    return formal;
  }

  public String reason() {
    return reason;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  public int row() {
    return row;
  }
}
