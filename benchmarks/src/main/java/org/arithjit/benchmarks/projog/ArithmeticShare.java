package org.arithjit.benchmarks.projog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.projog.api.QueryPlan;

/**
 * Prints the share of each program's time that is spent outside arithmetic goals, from Flight
 * Recorder's samples. Run it with {@code -XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints},
 * or samples in inlined code are put in the wrong method.
 */
public final class ArithmeticShare {
  private static final Pattern ARITHMETIC =
      Pattern.compile(
          "org\\.arithjit\\.projog\\.\\w*Goal"
              + "|org\\.projog\\.core\\.(math\\..*|predicate\\.builtin\\.compare\\.(Is|Numeric.*))");

  private ArithmeticShare() {}

  /** Takes the name of a {@link Vm}, so that the two never share a JVM's profiles. */
  public static void main(String[] args) throws IOException {
    Vm vm = args.length == 0 ? Vm.COMPILED : Vm.valueOf(args[0]);
    for (Program program : Program.values()) {
      List<RecordedEvent> samples = sample(program.load(vm));
      long outside = samples.stream().filter(sample -> !isArithmetic(sample)).count();
      System.out.printf(
          "%-10s %-8s %3.0f%% of %d samples outside arithmetic%n",
          program, vm, 100.0 * outside / samples.size(), samples.size());
    }
  }

  private static List<RecordedEvent> sample(QueryPlan query) throws IOException {
    repeat(query, Duration.ofSeconds(1));
    Path file = Files.createTempFile("arithjit", ".jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.ExecutionSample").withPeriod(Duration.ofMillis(1));
      recording.start();
      repeat(query, Duration.ofSeconds(2));
      recording.stop();
      recording.dump(file);
      return RecordingFile.readAllEvents(file);
    } finally {
      Files.delete(file);
    }
  }

  private static void repeat(QueryPlan query, Duration duration) {
    long start = System.nanoTime();
    while (System.nanoTime() - start < duration.toNanos()) {
      query.executeOnce();
    }
  }

  private static boolean isArithmetic(RecordedEvent sample) {
    return sample.getStackTrace().getFrames().stream()
        .anyMatch(frame -> ARITHMETIC.matcher(frame.getMethod().getType().getName()).matches());
  }
}
