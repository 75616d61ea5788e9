package org.arithjit.runtime;

/** An operation on one operand. */
public interface Unary extends Operation {
  Number apply(Number x, Limits limits);

  @Override
  default Number apply(Number[] operands, Limits limits) {
    return apply(operands[0], limits);
  }
}
