package org.arithjit.arrow;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.apache.arrow.memory.ArrowBuf;

/** Reaches into Arrow's buffers. Their own accessors check a reference count on every call. */
final class Buffers {
  private Buffers() {}

  /** Returns some bytes for a copy in bulk. */
  static ByteBuffer view(ArrowBuf buffer, long from, int bytes) {
    return buffer.nioBuffer(from, bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Returns where some bytes lie, once they are known to be within the buffer. A view checks each
   * access, which doubles the time of a loop that only moves words.
   */
  static long address(ArrowBuf buffer, long from, long bytes) {
    return buffer.memoryAddress() + Objects.checkFromIndexSize(from, bytes, buffer.capacity());
  }
}
