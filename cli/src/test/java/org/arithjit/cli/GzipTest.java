package org.arithjit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arithjit.cli.Result.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GzipTest {
  private static final String FIRST = "a\n1\n";
  private static final int TRAILER = 8;

  @TempDir Path folder;

  private static byte[] gzip(String... members) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (String member : members) {
      try (OutputStream gzip = new GZIPOutputStream(file)) {
        gzip.write(member.getBytes(UTF_8));
      }
    }
    return file.toByteArray();
  }

  @Test
  void readsAndWritesIt() throws IOException {
    Path file = folder.resolve("out.csv.GZ");
    run(gzip(FIRST, "", "2\n"), "x is a", "-o", file).gives("");
    try (InputStream gzip = new GZIPInputStream(Files.newInputStream(file))) {
      assertEquals("a,x\n1,1\n2,2\n", new String(gzip.readAllBytes(), UTF_8));
    }
  }

  @Test
  void readsEveryMemberFromASlowPipe() throws IOException {
    InputStream pipe =
        new ByteArrayInputStream(gzip(FIRST, "2\n")) {
          @Override
          public int read(byte[] buffer, int offset, int length) {
            return super.read(buffer, offset, Math.min(length, 1));
          }

          @Override
          public int available() {
            return 0;
          }
        };
    Result.of(pipe, "run", "-", "-e", "x is a", "--summary").sums("2,3");
  }

  @Test
  void everyCutWithinAMemberIsAnError() throws IOException {
    byte[] whole = gzip(FIRST, "2\n");
    int boundary = gzip(FIRST).length;
    for (int length = 2; length < whole.length; length++) {
      if (length != boundary) {
        run(Arrays.copyOf(whole, length), "x is a", "--summary")
            .fails("compressed data", "member " + (length < boundary ? 1 : 2));
      }
    }
  }

  @Test
  void damageToAHeaderOrATrailerIsAnError() throws IOException {
    int second = gzip(FIRST).length;
    int end = gzip(FIRST, "2\n").length;
    for (int at : new int[] {second, second + 1, second + 2, second + 3, end - TRAILER, end - 1}) {
      byte[] file = gzip(FIRST, "2\n");
      file[at] ^= 0x40;
      run(file, "x is a", "--on-error", "skip").fails("damaged", "member 2");
    }
  }

  @Test
  void onlyZerosMayFollowTheLastMember() throws IOException {
    byte[] padded = Arrays.copyOf(gzip(FIRST), 512);
    run(padded, "x is a").gives("a,x\n1,1\n");
    padded[511] = '\n';
    run(padded, "x is a").fails("damaged");
  }

  @Test
  void aFaultThatIsMetWhileLookingAheadStillStopsTheRun() throws IOException {
    byte[] file = gzip("a;b\n" + "1;1\n".repeat(50_000));
    file[file.length - TRAILER] ^= 1;
    Path out = folder.resolve("out.csv");
    run(file, "x is a", "-o", out).fails("CRC");
    assertFalse(Files.exists(out));
  }
}
