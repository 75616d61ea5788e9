package org.arithjit.analysis;

import java.util.List;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Operation;

/** The rules that give a call's type from its operands'. */
public enum Typing {
  INTEGER,
  FLOAT,
  /** That of the operand. */
  SAME,
  /** The operand's domain, at scale 0. */
  WHOLE,
  /** The operand's value as a decimal. */
  DECIMAL,
  /** The widened domain, at the larger scale. */
  SUM,
  /** The widened domain, at the sum of the scales. */
  PRODUCT,
  /** The widened domain, at either scale. */
  CHOICE,
  POWER,
  /** The first operand's domain, at the places that the last one gives. */
  ROUNDED,
  /** A decimal, at the places that the last operand gives. */
  DIVIDED,
  /** That of any value of a {@link Table}. */
  TABLED,
  /** What the operation itself declares. */
  DECLARED;

  Type of(Operation operation, List<Node> operands) {
    if (operands.isEmpty()) {
      return this == DECLARED ? declared(operation) : Type.FLOAT;
    }
    Node last = operands.get(operands.size() - 1);
    return of(operation, operands.get(0).type(), last.type(), last);
  }

  /** The same, where the first operand has the type x and the last the type y. */
  Type of(Operation operation, Type x, Type y, Node last) {
    return switch (this) {
      case INTEGER -> Type.INTEGER;
      case FLOAT -> Type.FLOAT;
      case SAME -> x.withScale(x.minScale(), x.maxScale());
      case WHOLE -> x.withScale(0, 0);
      case DECIMAL -> Type.DECIMAL.withScale(x.minScale(), x.maxScale());
      case SUM ->
          x.widen(y)
              .withScale(
                  Math.max(x.minScale(), y.minScale()), Math.max(x.maxScale(), y.maxScale()));
      case PRODUCT ->
          x.widen(y)
              .withScale((long) x.minScale() + y.minScale(), (long) x.maxScale() + y.maxScale());
      case CHOICE -> x.widen(y);
      case POWER -> power(x, y, last);
      case ROUNDED -> atPlaces(x, last);
      case DIVIDED -> atPlaces(Type.DECIMAL, last);
      case TABLED -> ((Table) operation).type();
      case DECLARED -> declared(operation);
    };
  }

  private static Type declared(Operation operation) {
    return operation instanceof CustomFunction custom ? custom.type() : Type.ANY;
  }

  private static Type power(Type base, Type type, Node exponent) {
    if (!type.may(Domain.INTEGER)) {
      return Type.FLOAT;
    }
    long times = count(exponent);
    Type exact =
        times < 0
            ? base.withScale(0, base.maxScale() == 0 ? 0 : Long.MAX_VALUE)
            : base.withScale(base.minScale() * times, base.maxScale() * times);
    return type.is(Domain.INTEGER) ? exact : exact.or(Type.FLOAT);
  }

  private static Type atPlaces(Type type, Node places) {
    long scale = count(places);
    return scale < 0 ? type.withScale(0, Long.MAX_VALUE) : type.withScale(scale, scale);
  }

  /** Returns an integer constant, clamped to a natural {@code int}, or -1 for any other node. */
  private static long count(Node node) {
    return node.kind() == Node.Kind.CONSTANT && node.payload() instanceof Long value
        ? Math.max(0, Math.min(value, Integer.MAX_VALUE))
        : -1;
  }
}
