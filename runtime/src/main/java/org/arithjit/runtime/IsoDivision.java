package org.arithjit.runtime;

/** A division as the ISO dialect has it: on integers only. */
public record IsoDivision(Division division) implements Binary {
  @Override
  public Number apply(Number x, Number y, Limits limits) {
    if (Domain.of(x) != Domain.INTEGER) {
      throw Fault.type("integer", x);
    }
    if (Domain.of(y) != Domain.INTEGER) {
      throw Fault.type("integer", y);
    }
    return division.apply(x, y, limits);
  }
}
