package org.arithjit.runtime;

/** An operation on two operands. */
public interface Binary extends Operation {
  Number apply(Number x, Number y, Limits limits);

  @Override
  default Number apply(Number[] operands, Limits limits) {
    return apply(operands[0], operands[1], limits);
  }
}
