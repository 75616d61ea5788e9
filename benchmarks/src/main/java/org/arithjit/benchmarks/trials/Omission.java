package org.arithjit.benchmarks.trials;

/** What keeps some of a batch's rows from having a result. */
public enum Omission {
  NONE,
  /** A tenth of each column is null. */
  NULLS,
  /** A filter keeps half of the rows. */
  FILTER
}
