package org.arithjit.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.arithjit.benchmarks.plan.Part;
import org.arithjit.benchmarks.report.Figures;
import org.arithjit.benchmarks.report.Results;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Effort;
import org.arithjit.benchmarks.trials.Forks;
import org.arithjit.benchmarks.trials.Jvm;
import org.arithjit.benchmarks.trials.Sample;
import org.arithjit.benchmarks.trials.Trial;

/** Checks the answers of a part's cases, and then times them. */
final class Race {
  private final Set<Case> checked = new HashSet<>();
  private final Effort effort;
  private final int leastForks;
  private final List<String> flags;
  private final PrintWriter progress;

  Race(Effort effort, int leastForks, List<String> flags, PrintWriter progress) {
    this.effort = effort;
    this.leastForks = leastForks;
    this.flags = flags;
    this.progress = progress;
  }

  Results run(Part part, Predicate<Case> wanted) throws IOException {
    List<Case> cases = part.cases().stream().filter(wanted).filter(this::hasJvm).toList();
    cases.stream().map(Case::rehearsal).filter(checked::add).forEach(Trial::check);
    Forks forks = new Forks(effort, flags);
    Map<Case, Sample> samples = new LinkedHashMap<>();
    // Round by round, so that a slow minute of the machine falls on both sides of a ratio.
    int rounds = cases.stream().mapToInt(c -> forks(part, c)).max().orElse(0);
    for (int round = 0; round < rounds; round++) {
      for (Case c : cases) {
        if (round < forks(part, c)) {
          Sample sample = forks.measure(c);
          samples.merge(c, sample, Sample::plus);
          progress.println(describe(c, sample));
          progress.flush();
        }
      }
    }
    return new Results(part, conditions(), samples);
  }

  private int forks(Part part, Case c) {
    return Math.max(leastForks, effort == Effort.FULL ? part.forks(c) : 1);
  }

  private boolean hasJvm(Case c) {
    if (c.jvm() == Jvm.JDK25 && Forks.jdk25().isEmpty()) {
      progress.println(c + " is left out: set JAVA25_HOME");
      return false;
    }
    return true;
  }

  private static String describe(Case c, Sample sample) {
    List<Double> nanos = sample.nanos();
    return String.format(
        Locale.ROOT,
        "%-48s %9s  (%s to %s), %s per %s",
        c,
        Figures.time(sample.time()),
        Figures.time(nanos.get(0)),
        Figures.time(nanos.get(nanos.size() - 1)),
        Figures.bytes(sample.bytes()),
        c.kind().unit());
  }

  private String conditions() throws IOException {
    return "Measured by `./benchmark%s%s` on JDK %s, with %d processors (%s)"
        .formatted(
            effort == Effort.QUICK ? " --quick" : "",
            (leastForks > 1 ? " --forks " + leastForks : "")
                + String.join("", flags.stream().map(flag -> " --jvm-flag=" + flag).toList()),
            System.getProperty("java.version"),
            Runtime.getRuntime().availableProcessors(),
            processor());
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    String text = Files.isReadable(info) ? Files.readString(info) : "";
    String model =
        text.lines()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse(System.getProperty("os.arch"));
    return model
        + (text.contains(" avx512f") ? ", AVX-512" : text.contains(" avx2") ? ", AVX2" : "")
        + (text.contains(" hypervisor") ? ", virtual machine" : "");
  }
}
