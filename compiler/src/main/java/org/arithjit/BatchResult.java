package org.arithjit;

import java.util.Arrays;
import java.util.List;
import org.arithjit.analysis.Formula;
import org.arithjit.batch.BatchOutcome;
import org.arithjit.runtime.Fault;

/**
 * What {@link BatchEvaluator#run} gives. Rows keep their numbers: each column is as long as the
 * input, and is null in the rows that are not selected.
 */
public final class BatchResult {
  private final BatchOutcome outcome;
  private final Formula formula;
  private final List<Column> columns;
  private final List<ArithjitException> errors;

  BatchResult(BatchOutcome outcome, Formula formula, String source) {
    this.outcome = outcome;
    this.formula = formula;
    this.columns = outcome.columns().stream().map(Column::new).toList();
    // These are data, and there may be millions, so they take no stack trace.
    this.errors =
        outcome.faults().stream().map(f -> new ArithjitException(f, source, false)).toList();
  }

  /** Returns an expression's one column, or a column for each definition of a program. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns the column of a definition. */
  public Column column(String name) {
    try {
      return columns.get(formula.definitionIndex(name));
    } catch (Fault fault) {
      throw new ArithjitException(fault);
    }
  }

  /** Returns, in order, the rows where every condition held and nothing failed. */
  public int[] selection() {
    int[] rows = new int[outcome.rows()];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[count] = row;
      count += outcome.isSelected(row) ? 1 : 0;
    }
    return count == rows.length ? rows : Arrays.copyOf(rows, count);
  }

  /**
   * Returns the error of each failing row, in order; see {@link BatchEvaluator#withNullOnError}.
   */
  public List<ArithjitException> errors() {
    return errors;
  }
}
