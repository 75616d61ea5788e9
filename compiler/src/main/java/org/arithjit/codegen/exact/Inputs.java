package org.arithjit.codegen.exact;

/**
 * What an exact path knows of its inputs.
 *
 * @param large whether decimals beyond a long are the likely ones, which changes the speed alone
 */
public record Inputs(Source source, boolean large) {
  public static final Inputs ARGUMENTS = new Inputs(Source.ARGUMENTS, false);

  /** A narrow tier leaves few small inputs to the exact path. */
  public static Inputs ofCall(boolean behindNarrowTier) {
    return new Inputs(Source.ARGUMENTS, behindNarrowTier);
  }
}
