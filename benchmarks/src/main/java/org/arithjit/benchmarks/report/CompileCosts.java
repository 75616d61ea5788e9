package org.arithjit.benchmarks.report;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.arithjit.benchmarks.targets.Target.Score;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Sample;

/** The page's sentences on when compiling pays off, and on how its cost grows. */
final class CompileCosts {
  private CompileCosts() {}

  /** Interpolates, on logarithmic scales, where the gain last rises through 1. */
  static String payoff(List<Score> gains) {
    if (gains.isEmpty()) {
      return "";
    }
    int wins = gains.size();
    while (wins > 0 && gains.get(wins - 1).value() >= 1) {
      wins--;
    }
    if (wins == gains.size()) {
      return sentence("Compiling does not pay off within %,d calls.", calls(gains.get(wins - 1)));
    }
    double calls = calls(gains.get(wins));
    if (wins > 0) {
      double before = Math.log(gains.get(wins - 1).value());
      double after = Math.log(gains.get(wins).value());
      double fewer = calls(gains.get(wins - 1));
      calls = fewer * Math.pow(calls / fewer, before / (before - after));
    }
    return sentence(
        "Compiling pays off against the interpreter after %s %,d calls.",
        wins > 0 ? "about" : "at most", Math.round(calls / 100) * 100);
  }

  static String growth(List<Score> scores, Measurements measured) {
    if (scores.isEmpty()) {
      return "";
    }
    List<Case> cases = scores.stream().flatMap(s -> s.target().cases().stream()).toList();
    List<Sample> samples = cases.stream().flatMap(c -> measured.fastest(c).stream()).toList();
    return sentence(
        "From %s nodes, compiling takes %s and allocates %s for each node.",
        range(cases, Case::size, nodes -> String.format(Locale.ROOT, "%,.0f", nodes)),
        range(samples, Sample::time, Figures::time),
        range(samples, Sample::bytes, Figures::bytes));
  }

  private static <T> String range(
      List<T> items, ToDoubleFunction<T> figure, Function<Double, String> format) {
    double[] sorted = items.stream().mapToDouble(figure).sorted().toArray();
    return format.apply(sorted[0]) + " to " + format.apply(sorted[sorted.length - 1]);
  }

  private static int calls(Score gain) {
    return gain.target().subject().size();
  }

  private static String sentence(String format, Object... values) {
    return String.format(Locale.ROOT, format, values) + "\n";
  }
}
