package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Pattern;
import org.arithjit.harness.Jvm;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stack overflow leaves the library usable. Each test has a JVM that is new to arithjit. */
class StackOverflowTest {
  private static final String LOG = "-Xlog:class+init=info";

  /**
   * A class with an initializer. A hidden one has a + in its name, and is never asked for again.
   */
  private static final Pattern INITIALIZED = Pattern.compile("Initializing '([^'+]+)' \\(0x");

  private static final Pattern LINKED =
      Pattern.compile("Initializing '(?!org/arithjit/DeepHost)([^']+)\\$\\$Lambda");

  /** What no initializer runs in, no overflow can break, whatever the depth. */
  @Test
  void aHostsWorkRunsNoStaticInitializer() {
    String log = host("-Dprepared=embedding", "-Dplace=top", LOG);
    int start = log.indexOf(DeepHost.READY);
    assertTrue(found(INITIALIZED, log.substring(0, start)).contains("org/objectweb/asm/Opcodes"));
    assertEquals(
        List.of(),
        found(INITIALIZED, log.substring(start, log.indexOf(DeepHost.FINISHED))),
        "Rehearsal must reach these classes");
  }

  /** Compiling looks for room on the stack first. Reading and interpreting cannot afford to. */
  @Test
  void aColdSiteLinksNoLambda() {
    String log = host("-Dprepared=embedding", "-Dplace=top", "-Dthreshold=1000000", LOG);
    int start = log.indexOf(DeepHost.SITES);
    assertTrue(LINKED.matcher(log.substring(0, start)).find());
    assertEquals(
        List.of(),
        found(LINKED, log.substring(start, log.indexOf(DeepHost.FINISHED))),
        "Rehearsal must reach the lambdas of these classes");
  }

  @Test
  void aProgramWithRoomOnItsStackDoesNotWaitForTheWarmup() {
    String log = Jvm.run(OneAnswer.class, LOG);
    assertTrue(log.contains("org/arithjit/Warmup"));
    assertFalse(log.contains("org/objectweb"));
  }

  @Test
  void aFirstUseAtEveryDepthLeavesTheLibraryUsable() {
    sweep("nothing", "-Xshare:auto", "twice/1");
  }

  /** Each way of running has frames of other sizes, and so overflows in other places. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "nothing, -Xshare:off, mod/2 sin/1",
    "nothing, -Xint, twice/1",
    "engine, -Xshare:auto, round/2 ^/2",
    "engine, -XX:TieredStopAtLevel=1, gcd/2 //2",
    "embedding, -XX:-TieredCompilation, divide/4 log/1",
    "embedding, -Xshare:auto, ''"
  })
  void soItDoesInOtherJvms(String prepared, String flag, String functions) {
    sweep(prepared, flag, functions);
  }

  private static void sweep(String prepared, String flag, String functions) {
    // The last three make each of the many overflows cheaper.
    host(
        "-Dplace=bottom",
        "-Dprepared=" + prepared,
        "-Dfunctions=" + functions,
        flag,
        "-Xss384k",
        "-XX:MaxJavaStackTraceDepth=20",
        "-XX:StackReservedPages=0");
  }

  private static String host(String... flags) {
    String output = Jvm.run(DeepHost.class, flags);
    assertTrue(output.contains(DeepHost.FINISHED) && !output.contains("Exception in"), output);
    return output;
  }

  private static List<String> found(Pattern pattern, String log) {
    return pattern.matcher(log).results().map(match -> match.group(1)).toList();
  }

  static final class OneAnswer {
    public static void main(String[] arguments) {
      System.out.println(Engine.create().parse("1 + 2").interpret());
    }
  }
}
