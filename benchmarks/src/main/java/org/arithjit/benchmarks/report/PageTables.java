package org.arithjit.benchmarks.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.targets.BatchTargets;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Jvm;
import org.arithjit.benchmarks.trials.Kind;
import org.arithjit.benchmarks.trials.Omission;
import org.arithjit.benchmarks.workloads.Workload;

/** The tables of the performance page. Each leaves out the lines that have no figure. */
final class PageTables {
  static final List<Jvm> SETTINGS = List.of(Jvm.NO_FLAG, Jvm.AVX2, Jvm.AVX512);

  private static final Map<Kind, String> FORMS =
      Map.of(Kind.EVALUATE, "`evaluate`", Kind.CALL, "typed call", Kind.SUM, "`sum`");

  private final Measurements measured;

  PageTables(Measurements measured) {
    this.measured = measured;
  }

  String calls() {
    Stream<Workload> shown =
        Stream.of(
            Workload.MOD_DIV,
            Workload.CALENDAR,
            Workload.POLYNOMIAL,
            Workload.FLOOR,
            Workload.CHARGE_SCALED,
            Workload.MOD_DIV_1_IN_100,
            Workload.PRODUCT_MOD,
            Workload.CHARGE,
            Workload.BIG_DECIMALS,
            Workload.BIG_INTEGERS);
    return table(
        List.of("Formula", "Unchecked Java", "Exact Java", "Typed", "`compile()`", "Interpreter"),
        shown
            .map(workload -> Case.of(Kind.CALL, workload, Way.TYPED))
            .map(
                c ->
                    List.of(
                        c.workload().title(),
                        time(c.by(Way.JAVA), c.by(Way.TUNED)),
                        time(c.by(Way.CHECKED), c.by(Way.BIG_NUMBERS)),
                        time(c),
                        time(c.by(Way.DYNAMIC)),
                        time(c.by(Way.INTERPRETER)))));
  }

  String batches() {
    return table(
        List.of("Formula", "Java loop, a row", "No flag", "AVX2", "AVX-512"),
        BatchTargets.FAMILY.stream()
            .map(workload -> Case.of(Kind.BATCH, workload, Way.BATCH))
            .map(c -> speeds(c.workload().title(), jvm -> measured.againstJava(c.in(jvm)))));
  }

  String nulls() {
    return table(
        List.of("Formula", "`evaluate`, 10% nulls", "`sum`, 10% nulls", "`sum`, filter", "`sum`"),
        BatchTargets.FAMILY.stream()
            .map(
                workload -> {
                  Case evaluate = Case.of(Kind.EVALUATE, workload, Way.BATCH);
                  Case sum = Case.of(Kind.SUM, workload, Way.BATCH);
                  return List.of(
                      workload.title(),
                      costs(evaluate.with(Omission.NULLS), evaluate),
                      costs(sum.with(Omission.NULLS), sum),
                      costs(sum.with(Omission.FILTER), sum),
                      costs(sum, Case.of(Kind.BATCH, workload, Way.BATCH)));
                }));
  }

  String unusualBatches() {
    return table(
        List.of("Batch", "Against", "Speed"),
        Stream.concat(measured.races("scale"), measured.races("fallback"))
            .map(
                r -> {
                  String own = r.ours().omission() == Omission.NONE ? "one thread" : "no nulls";
                  return List.of(r.ours().setting(), rival(r, own), speed(r.pair()));
                }));
  }

  String wide() {
    return table(
        List.of("Formula", "As", "Time, a row", "Against", "Its time", "Speed"),
        measured
            .races("wide")
            .map(
                r ->
                    List.of(
                        r.ours().workload().title(),
                        FORMS.getOrDefault(r.ours().kind(), "`evaluateInto`"),
                        Figures.time(r.pair().ours().time()),
                        rival(r, "`divide`"),
                        Figures.time(r.pair().theirs().time()),
                        speed(r.pair()))));
  }

  private static String rival(Measurements.Race race, String ifBatch) {
    return race.theirs().way() == Way.BATCH ? ifBatch : race.theirs().way().title();
  }

  private static String speed(Measurements.Pair pair) {
    return Figures.ratio(pair.speed());
  }

  String sums() {
    return table(
        List.of("Query", "DuckDB, a row", "No flag", "AVX2", "AVX-512"),
        measured
            .races("duckdb")
            .map(Measurements.Race::theirs)
            .distinct()
            .map(
                duck ->
                    speeds(
                        duck.workload().title()
                            + (duck.omission() == Omission.NULLS ? ", 10% nulls" : ""),
                        jvm -> measured.pair(duck.by(Way.BATCH).in(jvm), duck))));
  }

  String startUp() {
    return table(
        List.of("Engine", "First answer, new JVM", "First answer, warm JVM"),
        Arrays.stream(Way.values())
            .map(
                way ->
                    List.of(
                        way.title(),
                        time(Case.of(Kind.FIRST, Workload.MOD_DIV, way)),
                        time(Case.of(Kind.COMPILE, Workload.MOD_DIV, way)))));
  }

  String coldBatches() {
    return table(
        List.of("First 10 million rows, new JVM", "No flag", "Vector module"),
        Arrays.stream(Workload.values())
            .map(workload -> Case.of(Kind.COLD, workload, Way.BATCH))
            .map(c -> List.of(c.workload().title(), time(c), time(c.in(Jvm.MODULE)))));
  }

  /** Returns the rival's time with no flag, and the batch's speed in each setting. */
  private static List<String> speeds(
      String title, Function<Jvm, Optional<Measurements.Pair>> pairs) {
    List<String> line = new ArrayList<>(List.of(title));
    line.add(pairs.apply(Jvm.NO_FLAG).map(p -> Figures.time(p.theirs().time())).orElse(""));
    for (Jvm jvm : SETTINGS) {
      line.add(pairs.apply(jvm).map(PageTables::speed).orElse(""));
    }
    return line;
  }

  /** Returns the ratio of two times with no flag, and on AVX2 in parentheses. */
  private String costs(Case with, Case without) {
    Function<Jvm, Optional<String>> cost =
        jvm -> measured.pair(with.in(jvm), without.in(jvm)).map(p -> Figures.ratio(1 / p.speed()));
    return cost.apply(Jvm.NO_FLAG).orElse("")
        + cost.apply(Jvm.AVX2).map(ratio -> " (" + ratio + ")").orElse("");
  }

  private String time(Case... cases) {
    return measured.fastest(cases).map(sample -> Figures.time(sample.time())).orElse("");
  }

  private static String table(List<String> head, Stream<List<String>> lines) {
    List<List<String>> filled =
        lines.filter(line -> line.stream().skip(1).anyMatch(cell -> !cell.isEmpty())).toList();
    // A processor without AVX-512 leaves that column empty.
    List<Integer> shown =
        IntStream.range(0, head.size())
            .filter(i -> filled.stream().anyMatch(line -> !line.get(i).isEmpty()))
            .boxed()
            .toList();
    return filled.isEmpty()
        ? ""
        : Tables.markdown(
            Stream.concat(Stream.of(head), filled.stream())
                .map(line -> shown.stream().map(line::get).toList())
                .toList());
  }
}
