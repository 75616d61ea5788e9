package org.arithjit.syntax;

import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Limits;

/** The settings that reading text or terms depends on. */
public record Syntax(
    boolean decimalLiterals, int maxLength, int maxNesting, int maxDigits, Limits limits) {

  public Fault tooDeep() {
    return Fault.resource("nesting", "nesting may be at most " + maxNesting + " deep");
  }
}
