package org.arithjit.benchmarks.trials;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.arithjit.benchmarks.contestants.Way;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Measures in a new JVM each time, so that no contestant sees another's profiles. */
public final class Forks {
  private static final int ROWS_IN_SMALL_HEAP = 1 << 21;

  private final Effort effort;
  private final List<String> extraFlags;

  public Forks(Effort effort, List<String> extraFlags) {
    this.effort = effort;
    this.extraFlags = extraFlags;
  }

  /** Finds JDK 25 through {@code JAVA25_HOME}, else in the folder that holds the running JDK. */
  public static Optional<Path> jdk25() {
    String home = System.getenv("JAVA25_HOME");
    if (home != null) {
      return Optional.of(Path.of(home));
    }
    try (Stream<Path> homes = Files.list(Path.of(System.getProperty("java.home"), ".."))) {
      return homes.sorted().filter(Forks::isJdk25).findFirst();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Sample measure(Case c) {
    ChainedOptionsBuilder options =
        options(CaseBenchmark.class, CaseBenchmark.parameters(c), c.kind(), c.way())
            .jvmArgs(flags(c.jvm(), c.size()));
    if (c.jvm() == Jvm.JDK25) {
      options.jvm(jdk25().orElseThrow().resolve("bin/java").toString());
    }
    return run(options, c.units(), c.toString());
  }

  public Sample measure(OwnExpression expression, Way way) {
    Map<String, String> parameters = ExpressionBenchmark.parameters(expression, way);
    Kind kind = way == Way.BATCH ? Kind.BATCH : Kind.CALL;
    return run(
        options(ExpressionBenchmark.class, parameters, kind, way)
            .jvmArgs(flags(Jvm.STANDARD, OwnExpression.ROWS)),
        OwnExpression.ROWS,
        way.toString());
  }

  private ChainedOptionsBuilder options(
      Class<?> benchmark, Map<String, String> parameters, Kind kind, Way way) {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(benchmark.getName())
            .forks(1)
            .mode(kind == Kind.FIRST ? Mode.SingleShotTime : Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            // Several iterations, since the end of the first one makes HotSpot compile again.
            .warmupIterations(kind == Kind.FIRST ? 0 : 4)
            .warmupTime(TimeValue.milliseconds(effort.warmUpMillis(kind, way) / 4))
            .measurementIterations(kind == Kind.FIRST ? 1 : effort.iterations())
            .measurementTime(TimeValue.milliseconds(effort.millis()))
            .shouldFailOnError(true);
    parameters.forEach(options::param);
    return options;
  }

  private String[] flags(Jvm jvm, int rows) {
    // A heap that grows would slow the contestants that allocate, and flatter arithjit.
    String heap = rows > ROWS_IN_SMALL_HEAP ? "1g" : "512m";
    List<String> flags =
        new ArrayList<>(
            List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"));
    if (jvm != Jvm.NO_VECTOR) {
      flags.add("--add-modules=jdk.incubator.vector");
    }
    flags.addAll(extraFlags);
    return flags.toArray(new String[0]);
  }

  private static Sample run(ChainedOptionsBuilder options, int units, String name) {
    List<Double> nanos = new ArrayList<>();
    double bytes = 0;
    double runs = 0;
    for (IterationResult iteration : iterations(options.build(), name)) {
      nanos.add(iteration.getPrimaryResult().getScore() / units);
      bytes += counter(iteration, "bytes");
      runs += counter(iteration, "runs");
    }
    return new Sample(nanos, bytes / runs / units, 1);
  }

  private static Collection<IterationResult> iterations(Options options, String name) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    OutputFormat format =
        OutputFormatFactory.createFormatInstance(
            new PrintStream(printed, true, UTF_8), VerboseMode.SILENT);
    try {
      return new Runner(options, format).runSingle().getAggregatedResult().getIterationResults();
    } catch (RunnerException e) {
      throw new IllegalStateException(name + " failed: " + reason(e), e);
    } finally {
      // What the fork printed, but for the warning that every one of them gives.
      printed
          .toString(UTF_8)
          .lines()
          .filter(line -> !line.contains("Using incubator modules"))
          .forEach(System.err::println);
    }
  }

  private static double counter(IterationResult iteration, String name) {
    return Objects.requireNonNull(iteration.getSecondaryResults().get(name), name).getScore();
  }

  /** JMH carries the fork's exception as a suppressed one, below its own. */
  private static String reason(RunnerException e) {
    Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
    return cause.getSuppressed().length > 0 ? cause.getSuppressed()[0].toString() : e.toString();
  }

  private static boolean isJdk25(Path home) {
    Path release = home.resolve("release");
    try {
      return Files.isReadable(release) && Files.readString(release).contains("JAVA_VERSION=\"25");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
