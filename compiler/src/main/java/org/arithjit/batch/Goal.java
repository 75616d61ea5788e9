package org.arithjit.batch;

import org.arithjit.column.Aggregate;
import org.arithjit.column.ExactSum;
import org.arithjit.column.Extreme;
import org.arithjit.ir.Opcode;
import org.arithjit.runtime.Fitting;
import org.jspecify.annotations.Nullable;

/** What is asked of a batch. Each goal gets code of its own. */
public enum Goal {
  COLUMNS,
  LONGS,
  DOUBLES,
  LONGS_AND_NULLS,
  DOUBLES_AND_NULLS,
  WORDS_AND_NULLS,
  SUM,
  MIN,
  MAX;

  static Goal filling(Object values, boolean nulls) {
    if (values instanceof long[]) {
      return nulls ? LONGS_AND_NULLS : LONGS;
    } else if (values instanceof double[]) {
      return nulls ? DOUBLES_AND_NULLS : DOUBLES;
    }
    return WORDS_AND_NULLS;
  }

  /** The type that the caller takes each value as, or null. */
  @Nullable Class<?> element() {
    return switch (this) {
      case LONGS, LONGS_AND_NULLS -> long.class;
      case DOUBLES, DOUBLES_AND_NULLS -> double.class;
      case WORDS_AND_NULLS -> Fitting.WORDS;
      default -> null;
    };
  }

  boolean takesNulls() {
    return this != LONGS && this != DOUBLES;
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
