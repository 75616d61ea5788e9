package org.arithjit.arrow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.arithjit.ArithjitException;
import org.arithjit.BatchEvaluator;
import org.arithjit.BatchResult;
import org.arithjit.Column;
import org.arithjit.Destination;
import org.arithjit.Expression;
import org.arithjit.NumberType;
import org.arithjit.SqlType;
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
  private final Filling ignoringNulls = new Filling(false);
  private final Filling withMasks = new Filling(true);

  /** Each has a scratch for every input, and then for every output. */
  private final Queue<Scratch[]> idle =
      new ArrayBlockingQueue<>(Runtime.getRuntime().availableProcessors());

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
    Scratch[] scratch = borrow(inputs.size() + types.size());
    List<VectorOutput> outputs = new ArrayList<>();
    // All have masks or none, since each combination would be compiled anew.
    boolean masked = false;
    long read = 0;
    for (VectorInput input : inputs) {
      masked |= input.hasNulls();
      read = read != 0 ? read : input.address();
    }
    try {
      for (int i = 0; i < types.size(); i++) {
        Scratch own = scratch[inputs.size() + i];
        outputs.add(
            new VectorOutput(results.get(i), types.get(i), givesBits, rows, allocator, own, read));
      }
      int from = 0;
      if (isStrict || !masked) {
        from = ignoringNulls.run(inputs, scratch, from, rows, outputs);
      }
      if (masked) {
        from = withMasks.run(inputs, scratch, from, rows, outputs);
      }
      for (int count; from < rows; from += count) {
        count = Math.min(BLOCK, rows - from);
        ArithjitException error =
            write(batch.run(read(inputs, scratch, from, count, masked)), outputs, from);
        if (error != null && !nullOnError) {
          throw error.withRow(from + error.row().orElseThrow());
        }
      }
      List<FieldVector> vectors = new ArrayList<>();
      outputs.forEach(output -> vectors.add(output.toVector()));
      return vectors;
    } finally {
      outputs.forEach(VectorOutput::close);
      idle.offer(scratch);
    }
  }

  private Scratch[] borrow(int columns) {
    Scratch[] scratch = idle.poll();
    if (scratch == null) {
      scratch = new Scratch[columns];
      Arrays.setAll(scratch, unused -> new Scratch());
    }
    return scratch;
  }

  /**
   * A way to compute blocks with no columns for the results. Without masks it computes the null
   * rows too, and joins the bitmaps a word at a time.
   */
  private final class Filling {
    // A failure costs an exception, so batches then go another way: twice as many each time.
    private static final int SHORTEST_PAUSE = 8;
    private static final int LONGEST_PAUSE = 512;

    private final boolean masked;

    // Threads may race on these: any numbers are right.
    private int pause;
    private int nextPause = SHORTEST_PAUSE;

    Filling(boolean masked) {
      this.masked = masked;
    }

    /** Computes blocks as long as that works, and returns the first row that is not done. */
    int run(
        List<VectorInput> inputs,
        Scratch[] scratch,
        int first,
        int rows,
        List<VectorOutput> outputs) {
      if (first == rows) {
        return first;
      } else if (pause > 0) {
        pause--;
        return first;
      }
      for (int from = first, count; from < rows; from += count) {
        count = Math.min(BLOCK, rows - from);
        Column[] columns = read(inputs, scratch, from, count, masked);
        if (!keepTypes(inputs) || !fill(columns, from, outputs)) {
          pause = nextPause;
          nextPause = Math.min(2 * nextPause, LONGEST_PAUSE);
          return from;
        }
        for (int i = 0; i < inputs.size() && !masked; i++) {
          outputs.get(0).takeNulls(inputs.get(i), from, count);
        }
      }
      nextPause = SHORTEST_PAUSE;
      return rows;
    }

    /**
     * Returns false if some row fails or does not fit, also for junk that a function of the user's
     * refuses.
     */
    private boolean fill(Column[] columns, int from, List<VectorOutput> outputs) {
      int count = columns[0].size();
      List<Destination> places = new ArrayList<>();
      outputs.forEach(output -> places.add(output.open(from, count)));
      try {
        batch.runInto(places, columns);
      } catch (RuntimeException unusual) {
        return false;
      }
      boolean fits = true;
      for (VectorOutput output : outputs) {
        fits &= output.keep(from, count, masked || !isExpression);
      }
      return fits;
    }
  }

  private static boolean keepTypes(List<VectorInput> inputs) {
    boolean all = true;
    for (VectorInput input : inputs) {
      all &= input.keepsType();
    }
    return all;
  }

  private static Column[] read(
      List<VectorInput> inputs, Scratch[] scratch, int from, int rows, boolean masked) {
    if (inputs.isEmpty()) {
      return new Column[] {Column.ofLongs(new long[rows])};
    }
    Column[] columns = new Column[inputs.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = inputs.get(i).read(from, rows, masked, scratch[i]);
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
