package org.arithjit.runtime;

/** A function's exact meaning. Its operands and its result are canonical numbers. */
public interface Operation {
  Number apply(Number[] operands, Limits limits);
}
