package org.arithjit.cli.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Uncompresses the members of a gzip file, one after the other. Every byte must belong to a sound
 * member or be a zero that pads the end. The JDK's reader takes a damaged member for the end.
 */
final class GzipMembers extends InputStream {
  private final InputStream compressed;
  private @Nullable InputStream member;
  private long number;

  GzipMembers(InputStream compressed) {
    this.compressed = new BufferedInputStream(compressed, 1 << 16);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      int count = member == null ? -1 : member.read(buffer, offset, length);
      while (count < 0 && hasNext()) {
        member = new GzipCompressorInputStream(compressed);
        count = member.read(buffer, offset, length);
      }
      return count;
    } catch (EOFException e) {
      throw new IOException("the compressed data is cut short, in gzip member " + number, e);
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(
          "the compressed data is damaged, in gzip member " + number + ": " + e.getMessage(), e);
    }
  }

  private boolean hasNext() throws IOException {
    number++;
    compressed.mark(1);
    if (compressed.read() > 0) {
      compressed.reset();
      return true;
    }
    for (int next = 0; next >= 0; next = compressed.read()) {
      if (next > 0) {
        throw new IOException("zeros stand in its place");
      }
    }
    return false;
  }
}
