package org.arithjit.batch;

/** Sums each chunk of one thread while it is still in the cache, and keeps no row. */
final class SummingSink extends Sink {
  final Total total = new Total();
  private final ResultColumn buffer;

  SummingSink(ResultColumn buffer) {
    super(new ResultColumn[] {buffer}, null);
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
