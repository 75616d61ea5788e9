package org.arithjit.cli.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputDecompressor;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Hands pages to codecs in plain Java. The library's default ones need Hadoop or native code. */
record Codec(CompressionCodecName name) implements BytesInputDecompressor {
  static final Set<CompressionCodecName> MISSING =
      EnumSet.of(CompressionCodecName.BROTLI, CompressionCodecName.LZO);

  static final CompressionCodecFactory FACTORY =
      new CompressionCodecFactory() {
        @Override
        public BytesInputCompressor getCompressor(CompressionCodecName name) {
          throw new UnsupportedOperationException("the factory is for reading");
        }

        @Override
        public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
          return new Codec(name);
        }

        @Override
        public void release() {}
      };

  static final BytesInputCompressor SNAPPY =
      new BytesInputCompressor() {
        @Override
        public BytesInput compress(BytesInput page) throws IOException {
          byte[] plain = bytes(page);
          SnappyCompressor snappy = new SnappyCompressor();
          byte[] packed = new byte[snappy.maxCompressedLength(plain.length)];
          return BytesInput.from(
              packed, 0, snappy.compress(plain, 0, plain.length, packed, 0, packed.length));
        }

        @Override
        public CompressionCodecName getCodecName() {
          return CompressionCodecName.SNAPPY;
        }

        @Override
        public void release() {}
      };

  @Override
  public BytesInput decompress(BytesInput page, int size) throws IOException {
    // A page of version 2 that holds only nulls may have no data at all.
    if (name == CompressionCodecName.UNCOMPRESSED || (size == 0 && page.size() == 0)) {
      return page;
    }
    byte[] packed = bytes(page);
    return BytesInput.from(
        switch (name) {
          case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
          case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
          case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
          case LZ4 -> unpackOldLz4(packed, size);
          case GZIP -> unpack(new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16), size);
          default -> throw new IOException("there is no codec for " + name);
        });
  }

  @Override
  public void decompress(ByteBuffer input, int compressedSize, ByteBuffer output, int size) {
    throw new UnsupportedOperationException("pages are read on the heap");
  }

  @Override
  public void release() {}

  /** Under this name some writers put blocks in Hadoop's frames, and some wrote a bare block. */
  private static byte[] unpackOldLz4(byte[] packed, int size) throws IOException {
    // A frame starts with its size. A bare block starts with literals, whose count reads as huge.
    boolean framed =
        packed.length >= 4 && Integer.compareUnsigned(ByteBuffer.wrap(packed).getInt(), size) <= 0;
    InputStream frames = new ByteArrayInputStream(packed);
    return framed
        ? unpack(new Lz4HadoopStreams(size).createInputStream(frames), size)
        : unpack(new Lz4Decompressor(), packed, size);
  }

  private static byte[] unpack(Decompressor codec, byte[] packed, int size) throws IOException {
    byte[] plain = new byte[size];
    return checked(plain, codec.decompress(packed, 0, packed.length, plain, 0, size) == size);
  }

  private static byte[] unpack(InputStream stream, int size) throws IOException {
    try (stream) {
      byte[] plain = stream.readNBytes(size);
      // Only at the end does gzip look at its checksum.
      return checked(plain, plain.length == size && stream.read() < 0);
    }
  }

  private static byte[] checked(byte[] plain, boolean hasItsSize) throws IOException {
    if (!hasItsSize) {
      throw new IOException("a page does not have the size that its header gives");
    }
    return plain;
  }

  static byte[] bytes(BytesInput page) throws IOException {
    byte[] bytes = new byte[Math.toIntExact(page.size())];
    page.toInputStream().readNBytes(bytes, 0, bytes.length);
    return bytes;
  }
}
