package org.arithjit.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.plan.Part;
import org.arithjit.benchmarks.plan.Plan;
import org.arithjit.benchmarks.plan.Target.Outcome;
import org.arithjit.benchmarks.trials.Overflow;

/** The generated section of the performance page, and the chart beside it. */
public final class Page {
  private static final String START = "<!-- ./benchmark rewrites everything from here -->\n";
  private static final String END = "<!-- to here -->\n";
  private static final String CHART = "performance.svg";

  private final Map<Way, Overflow> overflows = new EnumMap<>(Way.class);

  /** Returns one part's heading, times and targets. */
  public String section(Results results) {
    return "### %s\n\n%s\n%s%s"
        .formatted(
            results.part().title(),
            Tables.times(results.samples(), this::overflow),
            Tables.targets(results.outcomes()),
            results.part().name().equals("payoff") ? payoff(results.outcomes()) : "");
  }

  public void rewrite(Path page, List<Results> all) throws IOException {
    String text = Files.readString(page);
    int start = text.indexOf(START);
    int end = text.indexOf(END, Math.max(start, 0));
    if (start < 0 || end < 0) {
      throw new IllegalStateException(
          page + " lacks the line " + (start < 0 ? START : END).strip());
    }
    String figures =
        "%s\n%s\n\n![Times of arithjit, hand-written Java and the peers](%s)\n\n%s\n"
            .formatted(
                conditions(all),
                tally(all),
                CHART,
                all.stream().map(this::section).collect(Collectors.joining("\n")));
    Files.writeString(page.resolveSibling(CHART), Chart.svg(all, this::overflow));
    Files.writeString(
        page, text.substring(0, start) + START + "\n" + figures + text.substring(end));
  }

  public static List<Part> missing(List<Results> all) {
    return Plan.PARTS.stream()
        .filter(part -> all.stream().noneMatch(r -> r.part().equals(part)))
        .toList();
  }

  public static String tally(List<Results> all) {
    List<Outcome> bounded =
        all.stream()
            .flatMap(r -> r.outcomes().stream())
            .filter(o -> o.target().isBounded())
            .toList();
    long missed = bounded.stream().filter(Outcome::missed).count();
    return "Targets met: " + (bounded.size() - missed) + " of " + bounded.size() + ".";
  }

  /** Names the parts only if they were not all measured alike. */
  private static String conditions(List<Results> all) {
    List<String> distinct = all.stream().map(Results::conditions).distinct().toList();
    StringBuilder text = new StringBuilder();
    for (String conditions : distinct) {
      String parts =
          all.stream()
              .filter(r -> r.conditions().equals(conditions))
              .map(r -> "`" + r.part().name() + "`")
              .collect(Collectors.joining(", ", "- ", ": "));
      text.append(distinct.size() == 1 ? "" : parts).append(conditions).append(".\n");
    }
    if (!missing(all).isEmpty()) {
      text.append(
          missing(all).stream()
              .map(part -> "`" + part.name() + "`")
              .collect(Collectors.joining(", ", "\nNot measured: ", ".\n")));
    }
    return text.toString();
  }

  /** Interpolates, on logarithmic scales, where the gain last rises through 1. */
  private static String payoff(List<Outcome> gains) {
    int wins = gains.size();
    while (wins > 0 && gains.get(wins - 1).value() >= 1) {
      wins--;
    }
    if (wins == gains.size()) {
      return "\nCompiling does not pay off within these numbers of calls.\n";
    }
    double calls = gains.get(wins).target().subject().size();
    if (wins > 0) {
      double before = Math.log(gains.get(wins - 1).value());
      double after = Math.log(gains.get(wins).value());
      double fewer = gains.get(wins - 1).target().subject().size();
      calls = fewer * Math.pow(calls / fewer, before / (before - after));
    }
    return String.format(
        Locale.ROOT,
        "\nCompiling pays off after %s %,d calls.\n",
        wins > 0 ? "about" : "at most",
        Math.round(calls / 100) * 100);
  }

  private Overflow overflow(Way way) {
    return overflows.computeIfAbsent(way, Overflow::of);
  }
}
