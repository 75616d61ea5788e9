package org.arithjit.spark;

import org.arithjit.ArithjitException;
import org.arithjit.Term;

/** Makes the errors that the driver raises for a wrong call. */
final class Mistakes {
  private Mistakes() {}

  /** Returns {@code domain_error(Domain,Culprit)}. */
  static ArithjitException outside(String domain, String culprit, String reason) {
    return new ArithjitException(
        Term.of("domain_error", Term.of(domain), Term.of(culprit)), reason);
  }
}
