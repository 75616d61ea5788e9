package org.arithjit.arrow;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;

/** Reaches into Arrow's buffers. Their own accessors check a reference count on every call. */
final class Buffers {
  /** A load waits for an earlier store whose address is alike modulo this. */
  private static final int PAGE = 4096;

  private Buffers() {}

  /**
   * Allocates a buffer that a loop writes while it reads from an address. An allocator tends to put
   * large ones a few bytes apart in their pages, which costs such a loop a quarter more time.
   */
  static ArrowBuf apartFrom(long read, long bytes, BufferAllocator allocator) {
    if (bytes <= PAGE) {
      return allocator.buffer(bytes);
    }
    ArrowBuf padded = allocator.buffer(bytes + PAGE);
    return padded.slice((read + PAGE / 2 - padded.memoryAddress()) & (PAGE - 64), bytes);
  }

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
