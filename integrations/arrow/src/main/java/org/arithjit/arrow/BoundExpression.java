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
import org.arithjit.Expression;
import org.arithjit.NumberType;
import org.arithjit.SqlType;

/** An expression for fields of given names and types. */
final class BoundExpression {
  private final boolean givesBits;
  private final boolean isExpression;
  private final boolean isStrict;
  private final List<String> results;
  private final List<SqlType> types = new ArrayList<>();
  private final BatchEvaluator batch;
  private final Pause ignoringNulls = new Pause();
  private final Pause withMasks = new Pause();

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
      Blocks blocks = new Blocks(batch, inputs, scratch, outputs, rows);
      if (isStrict || !masked) {
        blocks.fill(ignoringNulls, false, !isExpression);
      }
      if (masked) {
        blocks.fill(withMasks, true, !isExpression);
      }
      blocks.finish(masked, nullOnError);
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
}
