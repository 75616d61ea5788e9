package org.arithjit.benchmarks.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.plan.Target;
import org.arithjit.benchmarks.plan.Target.Outcome;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Kind;
import org.arithjit.benchmarks.trials.Overflow;
import org.arithjit.benchmarks.trials.Sample;

/** Markdown tables, padded so that they also read well in a terminal. */
public final class Tables {
  private Tables() {}

  /** Returns each measured target as met or missed. */
  public static String targets(List<Outcome> outcomes) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("Target", "Against", "Measured", "Bound", "Verdict"));
    for (Outcome outcome : outcomes) {
      Target target = outcome.target();
      lines.add(
          List.of(
              target.name(),
              outcome.against().map(c -> c.way().title()).orElse(""),
              Figures.of(target.form(), outcome.value()),
              Figures.bound(target),
              outcome.missed() ? "**missed**" : target.isBounded() ? "met" : ""));
    }
    return markdown(lines);
  }

  /** Returns each contestant's time in each setting, with whichever are more going down. */
  static String times(Map<Case, Sample> samples, Function<Way, Overflow> overflow) {
    List<Way> ways = samples.keySet().stream().map(Case::way).distinct().sorted().toList();
    List<String> settings = samples.keySet().stream().map(Case::setting).distinct().toList();
    Kind kind = samples.keySet().iterator().next().kind();
    List<List<String>> lines = new ArrayList<>();
    lines.add(line("Time per " + kind.unit(), ways, Way::title));
    for (String setting : settings) {
      lines.add(line(setting, ways, way -> cell(samples, setting, way)));
    }
    if (kind == Kind.CALL || kind == Kind.SUM) {
      lines.add(line("On overflow", ways, way -> overflow.apply(way).title()));
    }
    return markdown(ways.size() > settings.size() ? transposed(lines) : lines);
  }

  public static String markdown(List<List<String>> lines) {
    List<Integer> widths =
        transposed(lines).stream()
            .map(column -> column.stream().mapToInt(String::length).reduce(3, Math::max))
            .toList();
    List<List<String>> all = new ArrayList<>(lines);
    all.add(1, widths.stream().map("-"::repeat).toList());
    StringBuilder text = new StringBuilder();
    for (List<String> line : all) {
      text.append(
          IntStream.range(0, line.size())
              .mapToObj(i -> String.format(Locale.ROOT, "%-" + widths.get(i) + "s", line.get(i)))
              .collect(Collectors.joining(" | ", "| ", " |\n")));
    }
    return text.toString();
  }

  private static String cell(Map<Case, Sample> samples, String setting, Way way) {
    for (Map.Entry<Case, Sample> entry : samples.entrySet()) {
      Case c = entry.getKey();
      if (c.way() == way && c.setting().equals(setting)) {
        String time = Figures.time(entry.getValue().time());
        return c.kind() == Kind.GROWTH
            ? time + ", " + Figures.bytes(entry.getValue().bytes())
            : time;
      }
    }
    return "";
  }

  private static List<String> line(String first, List<Way> ways, Function<Way, String> cell) {
    List<String> line = new ArrayList<>(Collections.singleton(first));
    ways.forEach(way -> line.add(cell.apply(way)));
    return line;
  }

  private static List<List<String>> transposed(List<List<String>> lines) {
    return IntStream.range(0, lines.get(0).size())
        .mapToObj(i -> lines.stream().map(line -> line.get(i)).toList())
        .toList();
  }
}
