package org.arithjit.benchmarks.trials;

/** The JVM that a case is forked in. */
public enum Jvm {
  /** The one that runs the command, with the vector module. */
  STANDARD,
  /** The same, without the vector module. */
  NO_VECTOR,
  /** JDK 25, with the vector module. */
  JDK25
}
