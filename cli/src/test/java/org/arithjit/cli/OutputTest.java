package org.arithjit.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.arithjit.cli.Result.cli;
import static org.arithjit.cli.Result.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
  void neverReplacesTheProgram() throws IOException {
    Path program = Files.writeString(folder.resolve("net.txt"), "x is a\n");
    run("a\n1\n", "y is x", "-f", program, "-o", program).fails("net.txt, which holds the program");
    assertEquals("x is a\n", Files.readString(program));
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
  @EnabledOnOs(OS.LINUX)
  void anotherHardLinkKeepsTheOldContents() throws IOException {
    assumeTrue(Path.of("/bin/ls").toRealPath().endsWith("ls"));
    Path file = Files.writeString(folder.resolve("t.csv"), "old");
    Path backup = Files.createLink(folder.resolve("backup.csv"), file);
    run("a\n1\n", "x is a", "-o", file).gives("");
    assertEquals("a,x\n1,1\n", Files.readString(file));
    assertEquals("old", Files.readString(backup));
  }

  /** The first gives the file an ACL; the second makes new files beside it inherit one. */
  @ParameterizedTest
  @ValueSource(strings = {"-m u:4321:rw,g::- d/t.csv", "-d -m u:4321:rw d"})
  @EnabledOnOs(OS.LINUX)
  void keepsAccessExactlyWhereThereAreAcls(String acl) throws Exception {
    Shell shell = new Shell(folder);
    String setUp = "mkdir d; printf 'a\\n1\\n' >d/t.csv; chmod 640 d/t.csv; setfacl " + acl;
    assumeTrue(shell.run(setUp).status() == 0, "needs setfacl, and a file system with ACLs");
    Result before = shell.run("getfacl d/t.csv; ls -A d");
    Path file = folder.resolve("d/t.csv");
    cli("run", file, "-e", "x is 1 // 0", "-o", file).fails("zero_divisor");
    cli("run", file, "-e", "x is a * 10", "-o", file).gives("");
    assertEquals("a,x\n1,10\n", Files.readString(file));
    cli("run", file, "-e", "y is x", "--only-results", "-o", file).gives("");
    assertEquals("y\n10\n", Files.readString(file));
    assertEquals(before, shell.run("getfacl d/t.csv; ls -A d"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void makesNoFileOfADirectorysName() throws IOException {
    Path file = Files.writeString(folder.resolve("old"), "old");
    for (String name : new String[] {"new/", "new/.", "old/"}) {
      run("a\n1\n", "x is a", "-o", folder + "/" + name).fails("cannot write");
    }
    assertEquals(1, folder.toFile().list().length);
    assertEquals("old", Files.readString(file));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void knowsTheStandardOutputByAnyName() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("/proc/self/fd/1"));
    run("a\n1\n", "x is a", "-o", link, "--summary")
        .gives("a,x\n1,1\nresult,count,sum,min,max\nx,1,1,1,1\n");
  }

  @Test
  void saysWhyAFileCannotBeUsed() {
    run("a\n1\n", "x is a", "-o", folder.resolve("absent/out.csv"))
        .fails("cannot write", "no such");
    run("a\n1\n", "x is a", "-o", folder).fails("cannot write");
    cli("run", folder, "-e", "x is 1").fails("cannot read");
  }
}
