package org.arithjit.batch;

import org.arithjit.column.Aggregate;
import org.arithjit.column.ExactSum;
import org.arithjit.column.Extreme;
import org.arithjit.ir.Opcode;
import org.jspecify.annotations.Nullable;

/** What is asked of a batch. Each goal gets code of its own. */
public enum Goal {
  COLUMNS,
  /** Values in places of the caller's, where a null is an error. */
  PLACES,
  PLACES_AND_NULLS,
  SUM,
  MIN,
  MAX;

  boolean takesNulls() {
    return this != PLACES;
  }

  /** How rows are combined, or null if they are kept. */
  @Nullable Opcode combine() {
    return switch (this) {
      case SUM -> Opcode.ADD;
      case MIN -> Opcode.MIN;
      case MAX -> Opcode.MAX;
      default -> null;
    };
  }

  Aggregate newAggregate() {
    return this == SUM ? new ExactSum() : new Extreme(this == MIN ? -1 : 1);
  }
}
