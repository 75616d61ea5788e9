package org.arithjit.arrow;

import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.arithjit.ArithjitException;
import org.arithjit.BatchEvaluator;
import org.arithjit.BatchResult;
import org.arithjit.Column;
import org.arithjit.Expression;
import org.arithjit.NumberType;
import org.arithjit.SqlType;
import org.arithjit.arrow.VectorInput.Nulls;
import org.jspecify.annotations.Nullable;

/** An expression for fields of given names and types. It takes their rows a block at a time. */
final class BoundExpression {
  /** Its arrays stay in the processor's cache, and it starts at a whole word of a bitmap. */
  static final int BLOCK = 8192;

  private final boolean givesBits;
  private final boolean isExpression;
  private final boolean isStrict;
  private final List<String> results;
  private final List<SqlType> types = new ArrayList<>();
  private final BatchEvaluator batch;
  private final Filling ignoringNulls = new Filling(Nulls.IGNORED);
  private final Filling withOnes = new Filling(Nulls.ONES);
  private final Filling withMasks = new Filling(Nulls.MASKED);

  BoundExpression(Expression given, List<String> names, List<NumberType> fields) {
    // A batch with no column has one row, so a constant gets a column that it does not read.
    Expression declared =
        names.isEmpty()
            ? given.withVariables("")
            : given.withVariables(names.toArray(String[]::new));
    List<NumberType> inputs = names.isEmpty() ? List.of(NumberType.LONG) : fields;
    givesBits = declared.isCondition() && declared.definitions().isEmpty();
    Expression expression = givesBits ? declared.indicator() : declared;
    isExpression = !expression.isCondition();
    isStrict = expression.isStrict();
    results = isExpression ? List.of("result") : expression.definitions();
    for (NumberType result : expression.resultTypes(inputs.toArray(NumberType[]::new))) {
      try {
        types.add(SqlType.of(result));
      } catch (ArithjitException none) {
        String where = isExpression ? "" : "in " + results.get(types.size()) + ", ";
        throw new ArithjitException(none.term(), where + none.reason());
      }
    }
    // Errors are raised here, since a value that does not fit may come in an earlier row.
    batch = expression.compileBatch().withNullOnError();
  }

  List<FieldVector> compute(
      List<VectorInput> inputs, int rows, BufferAllocator allocator, boolean nullOnError) {
    List<VectorOutput> outputs = new ArrayList<>();
    try {
      for (int i = 0; i < types.size(); i++) {
        outputs.add(new VectorOutput(results.get(i), types.get(i), givesBits, rows, allocator));
      }
      // All have masks or none, since each combination would be compiled anew.
      boolean masked = inputs.stream().anyMatch(VectorInput::hasNulls);
      int from = 0;
      if (isExpression && inputs.stream().allMatch(VectorInput::keepsType)) {
        for (Filling filling : fillings(masked)) {
          from = filling.run(inputs, from, rows, outputs.get(0));
        }
      }
      for (int count; from < rows; from += count) {
        count = Math.min(BLOCK, rows - from);
        ArithjitException error =
            write(
                batch.run(read(inputs, from, count, masked ? Nulls.MASKED : Nulls.IGNORED)),
                outputs,
                from);
        if (error != null && !nullOnError) {
          throw error.withRow(from + error.row().orElseThrow());
        }
      }
      return outputs.stream().map(VectorOutput::toVector).toList();
    } finally {
      outputs.forEach(VectorOutput::close);
    }
  }

  private List<Filling> fillings(boolean hasNulls) {
    if (!hasNulls) {
      return List.of(ignoringNulls);
    }
    return isStrict ? List.of(ignoringNulls, withOnes, withMasks) : List.of(withMasks);
  }

  /**
   * A way to compute blocks with no column for the result. Without masks it computes the null rows
   * too, and joins the bitmaps a word at a time.
   */
  private final class Filling {
    /** A failure costs an exception, so this many batches then go another way. */
    private static final int PAUSE = 16;

    private final Nulls nulls;

    /** Threads may race on it: any number is right. */
    private int pause;

    Filling(Nulls nulls) {
      this.nulls = nulls;
    }

    /** Computes blocks as long as that works, and returns the first row that is not done. */
    int run(List<VectorInput> inputs, int first, int rows, VectorOutput output) {
      if (pause > 0 && first < rows) {
        pause--;
        return first;
      }
      boolean masked = nulls == Nulls.MASKED;
      for (int from = first, count; from < rows; from += count) {
        count = Math.min(BLOCK, rows - from);
        if (!output.fill(batch, read(inputs, from, count, nulls), from, masked)) {
          pause = PAUSE;
          return from;
        }
        for (int i = 0; i < inputs.size() && !masked; i++) {
          output.takeNulls(inputs.get(i), from, count);
        }
      }
      return rows;
    }
  }

  private static Column[] read(List<VectorInput> inputs, int from, int rows, Nulls nulls) {
    if (inputs.isEmpty()) {
      return new Column[] {Column.ofLongs(new long[rows])};
    }
    Column[] columns = new Column[inputs.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = inputs.get(i).read(from, rows, nulls);
    }
    return columns;
  }

  /** Writes a block with nulls for its errors, and returns the first of those. */
  private static @Nullable ArithjitException write(
      BatchResult result, List<VectorOutput> outputs, int from) {
    ArithjitException first = result.errors().isEmpty() ? null : result.errors().get(0);
    for (int i = 0; i < outputs.size(); i++) {
      ArithjitException misfit = outputs.get(i).write(result.columns().get(i), from);
      if (misfit != null && (first == null || row(misfit) < row(first))) {
        first = misfit;
      }
    }
    return first;
  }

  private static int row(ArithjitException error) {
    return error.row().orElseThrow();
  }
}
