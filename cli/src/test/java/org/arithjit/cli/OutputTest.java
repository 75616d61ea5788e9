package org.arithjit.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arithjit.cli.Result.cli;
import static org.arithjit.cli.Result.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;

  @Test
  void replacesTheInputOnlyOnSuccess() throws IOException {
    String table = "a\n" + "1\n".repeat(50_000) + "0\n";
    Path file = Files.writeString(folder.resolve("t.csv"), table);
    cli("run", file, "-e", "x is 1 // a", "-o", file).fails("t.csv, line 50002");
    cli("run", file, "-e", "x is 1 // a", "-o", folder.resolve("new.csv")).fails();
    assertEquals(table, Files.readString(file));
    assertEquals(1, folder.toFile().list().length);

    cli("run", file, "-e", "x is a", "-o", file, "--summary")
        .gives("result,count,sum,min,max\nx,50001,50000,0,1\n");
    assertEquals("a,x\n" + "1,1\n".repeat(50_000) + "0,0\n", Files.readString(file));
    assertEquals(1, folder.toFile().list().length);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsLinksAndPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("private.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file.getFileName());
    run("a\n1\n", "x is a", "-o", link).gives("");
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("a,x\n1,1\n", Files.readString(file));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
  }

  @Test
  void keepsWhatExcelNeeds() throws IOException {
    Path file = folder.resolve("out.csv");
    run("sep=;\r\né;a\r\n1;2\r\n".getBytes(UTF_16), "x is a", "-o", file).gives("");
    assertEquals("\uFEFFsep=;\r\né;a;x\r\n1;2;2\r\n", Files.readString(file));
  }

  @Test
  void readsAndWritesGzip() throws IOException {
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (String part : new String[] {"a\n1\n", "2\n"}) {
      try (OutputStream gzip = new GZIPOutputStream(members)) {
        gzip.write(part.getBytes(UTF_8));
      }
    }
    Path file = folder.resolve("out.csv.GZ");
    run(members.toByteArray(), "x is a", "-o", file).gives("");
    try (InputStream gzip = new GZIPInputStream(Files.newInputStream(file))) {
      assertEquals("a,x\n1,1\n2,2\n", new String(gzip.readAllBytes(), UTF_8));
    }
    run(Arrays.copyOf(members.toByteArray(), members.size() - 9), "x is a").fails("cut short");
  }

  @Test
  void saysWhyAFileCannotBeUsed() {
    run("a\n1\n", "x is a", "-o", folder.resolve("absent/out.csv"))
        .fails("cannot write", "no such");
    run("a\n1\n", "x is a", "-o", folder).fails("cannot write");
    cli("run", folder, "-e", "x is 1").fails("cannot read");
  }
}
