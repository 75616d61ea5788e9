package org.arithjit.spark;

import java.util.Arrays;
import org.arithjit.ArithjitException;
import org.arithjit.BatchEvaluator;
import org.arithjit.Column;
import org.arithjit.Expression;
import org.jspecify.annotations.Nullable;

/** Computes a row as a batch of one, which takes a null anywhere in the formula. */
final class RowWithNulls {
  private final BatchEvaluator batch;

  /** A batch selects neither a false row nor an unknown one. The negation tells them apart. */
  private final @Nullable BatchEvaluator negation;

  RowWithNulls(ColumnFormula formula, FormulaTree tree) {
    Expression expression = formula.parse();
    batch = expression.compileBatch();
    // A batch stops at an unknown condition, so what the negation meets after one is no error.
    negation =
        expression.isCondition()
            ? formula.parse("\\+ (" + tree.body() + ")").compileBatch().withNullOnError()
            : null;
  }

  /** Returns a {@code Number}, a {@code Boolean} or null. */
  @Nullable Object evaluate(@Nullable Number[] arguments) {
    Column[] row = new Column[arguments.length];
    Arrays.setAll(row, i -> Column.ofNumbers(new Number[] {arguments[i]}));
    try {
      if (negation == null) {
        return batch.evaluate(row).get(0);
      }
      if (selects(batch, row)) {
        return true;
      }
    } catch (ArithjitException error) {
      // Its own message would blame row 0.
      String part =
          error.start() < 0 ? error.source() : error.source().substring(error.start(), error.end());
      throw new ArithjitException(error.term(), error.reason() + " in " + part);
    }
    return selects(negation, row) ? false : null;
  }

  private static boolean selects(BatchEvaluator condition, Column[] row) {
    return condition.run(row).selection().length > 0;
  }
}
