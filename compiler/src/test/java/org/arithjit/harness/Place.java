package org.arithjit.harness;

import java.math.BigInteger;
import java.util.Arrays;
import org.arithjit.BatchEvaluator;
import org.arithjit.Column;
import org.arithjit.Destination;
import org.arithjit.NumberType;
import org.arithjit.WideResults;
import org.arithjit.oracle.Answers;

/** A caller's arrays for one result and its nulls, and what they should then hold. */
final class Place implements WideResults {
  private final NumberType type;
  private final boolean floats;
  private final boolean inWords;
  private final long[] lows;
  private final long[] highs;
  private final double[] doubles;
  private final boolean[] nulls;

  Place(NumberType type, boolean inWords, int rows) {
    this.type = type;
    this.floats = Views.javaType(type) == double.class;
    this.inWords = inWords && !floats;
    lows = new long[rows];
    highs = new long[rows];
    doubles = new double[rows];
    nulls = new boolean[rows];
    Arrays.fill(nulls, true);
  }

  @Override
  public void put(int row, long low, long high) {
    lows[row] = low;
    highs[row] = high;
  }

  Destination destination() {
    if (floats) {
      return Destination.of(doubles, nulls);
    }
    return inWords ? Destination.of(this, nulls) : Destination.of(lows, nulls);
  }

  void evaluate(BatchEvaluator batch, Column[] columns) {
    if (floats) {
      batch.evaluateInto(doubles, nulls, columns);
    } else if (inWords) {
      batch.evaluateInto(this, nulls, columns);
    } else {
      batch.evaluateInto(lows, nulls, columns);
    }
  }

  /** Returns what {@link #get} should give for an exact answer, or the error to be raised. */
  String expected(String answer) {
    if (answer.equals("null") || answer.startsWith(Answers.ERROR)) {
      return answer;
    }
    return inWords ? Views.inWords(answer, type) : Views.narrowed(answer, type);
  }

  String get(int row) {
    if (nulls[row]) {
      return "null";
    } else if (!inWords) {
      return floats ? "" + doubles[row] : "" + lows[row];
    }
    BigInteger low = new BigInteger(Long.toUnsignedString(lows[row]));
    return BigInteger.valueOf(highs[row]).shiftLeft(64).add(low).toString();
  }
}
