package org.arithjit.benchmarks.trials;

/** A contestant's answer is not the interpreter's, so its time would mean nothing. */
public final class WrongAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongAnswer(String place, Object expected, Object actual) {
    super(place + " gave " + actual + ", but the interpreter gives " + expected);
  }
}
