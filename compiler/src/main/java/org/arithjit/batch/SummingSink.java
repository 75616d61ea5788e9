package org.arithjit.batch;

import org.arithjit.column.ColumnWriter;
import org.arithjit.column.ExactSum;

/** Sums each chunk of one thread while it is still in the cache, and keeps no row. */
final class SummingSink extends Sink {
  final ExactSum total = new ExactSum();
  private final ColumnWriter buffer;

  SummingSink(ColumnWriter buffer) {
    super(new ColumnWriter[] {buffer}, null);
    this.buffer = buffer;
  }

  @Override
  void open(int from, int to) {
    origin = from;
    results[0] = buffer.reused(to - from);
  }

  @Override
  void close() {
    total.add(results[0].finish());
  }
}
