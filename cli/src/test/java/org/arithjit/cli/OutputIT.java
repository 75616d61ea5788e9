package org.arithjit.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Targets of -o that only a process of its own can have. */
@Tag("slow")
@EnabledOnOs(OS.LINUX)
class OutputIT {
  private static final String ROWS = "a,x\n1,1\n";
  private static final String SUMMARY = "result,count,sum,min,max\nx,1,1,1,1\n";

  @TempDir static Path folder;
  static Shell shell;

  @BeforeAll
  static void unpack() throws Exception {
    shell = Shell.withDistribution(folder);
    shell.run("printf 'a\\n1\\n' >in.csv; ln -s /dev/stdout out; ln -s /dev/fd/3 three").gives("");
  }

  /** To the JVM that clears the folder, these lead to its own files. */
  @AfterAll
  static void removeLinks() throws Exception {
    shell.run("rm out three").gives("");
  }

  private static Result run(String script) throws Exception {
    return shell.run("copy() { ./arithjit run in.csv -e 'x is a' \"$@\"; }\n" + script);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/proc/self/fd/1 >>log",
        "out >>log",
        "log >>log",
        "/dev/stderr 2>>log",
        "/proc/self/fd/3 3>>log",
        "three 3>>log"
      })
  void addsToAnOpenLog(String target) throws Exception {
    run("echo old >log; copy -o " + target + " && cat log").gives("old\n" + ROWS);
  }

  @Test
  void sharesItsPositionWithWhatElseIsPrinted() throws Exception {
    run("{ echo top; copy -o /dev/stdout --summary; echo end; } >f; cat f")
        .gives("top\n" + ROWS + SUMMARY + "end\n");
  }

  @Test
  void aClosedPipeIsNoErrorUnlessASummaryIsLost() throws Exception {
    String endless = "(echo a; yes 1) 2>/dev/null | ./arithjit run - -e 'x is a' -o ";
    run(endless + "out | head -1; echo ${PIPESTATUS[1]}").gives("a,x\n0\n");
    run(endless + ">(head -1 >/dev/null)").gives("");
    run(endless + ">(head -1 >/dev/null) --summary").fails("no summary");
    run("copy -o /dev/stdout >/dev/full").fails("cannot write");
  }

  @Test
  void writesNeitherToWhatItReadsNorToAReadOnlyDescriptor() throws Exception {
    assertEquals("a\n1\n", run("copy -o out >>in.csv || ! cat in.csv").fails("the input").out());
    assertEquals("old\n", run("echo old >f; copy -o three 3<f || ! cat f").fails("not open").out());
  }

  @Test
  void givesNoOtherGroupTheRightsOfTheOldOne() throws Exception {
    assumeTrue(
        run("[ $(id -u) = 0 ] && setpriv --reuid 4321 \"$JAVA_HOME/bin/java\" -version").status()
            == 0);
    run("""
        chmod 755 .; mkdir -m 777 open; echo old >open/f; chown 4321:4322 open/f; chmod 660 open/f
        setpriv --reuid 4321 --regid 4321 --clear-groups ./arithjit run in.csv -e 'x is a' -o open/f
        stat -c '%u:%g %a' open/f; cat open/f; ls -A open
        """)
        .gives("4321:4322 660\n" + ROWS + "f\n");
  }
}
