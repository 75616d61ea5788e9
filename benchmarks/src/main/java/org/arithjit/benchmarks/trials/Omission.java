package org.arithjit.benchmarks.trials;

/** What keeps some of a batch's rows from having a result. */
public enum Omission {
  NONE,
  /** A tenth of each column is null. */
  NULLS,
  /** The same, with zeros under the nulls, as in an array whose cells were never set. */
  NULLS_ON_ZEROS,
  /** A filter keeps half of the rows. */
  FILTER
}
