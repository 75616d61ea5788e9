package org.arithjit.benchmarks.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Kind;
import org.arithjit.benchmarks.trials.Overflow;
import org.arithjit.benchmarks.trials.Sample;
import org.arithjit.benchmarks.workloads.Workload;

/**
 * Draws the headline races as dots on logarithmic axes. The background is clear and the two colours
 * are mid-tones, since an image cannot tell whether the page around it is light or dark.
 */
final class Chart {
  private static final String GREY = "#757d87";
  private static final String BLUE = "#2b7de9";
  private static final int WIDTH = 860;
  private static final int LEFT = 250;
  private static final int RIGHT = 660;
  private static final int LINE = 22;

  private final StringBuilder body = new StringBuilder();
  private final List<Results> results;
  private final Function<Way, Overflow> overflow;
  private int y = 0;

  private Chart(List<Results> results, Function<Way, Overflow> overflow) {
    this.results = results;
    this.overflow = overflow;
  }

  static String svg(List<Results> results, Function<Way, Overflow> overflow) {
    Chart chart = new Chart(results, overflow);
    chart.panel("integers", Kind.CALL, Workload.MOD_DIV, "One call of ");
    chart.panel("batch", Kind.BATCH, Workload.CHARGE_SCALED, "One row of a batch of ");
    chart.panel("duckdb", Kind.SUM, Workload.CHARGE_SCALED, "One row of the sum of ");
    chart.panel("compile", Kind.COMPILE, Workload.MOD_DIV, "Parsing, compiling and one call of ");
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" \
        role="img" font-family="system-ui, sans-serif" font-size="13">
        <title>Times of arithjit, hand-written Java and the peers. Further left is faster.</title>
        %3$s</svg>
        """,
        WIDTH,
        chart.y,
        chart.body);
  }

  private void panel(String part, Kind kind, Workload workload, String title) {
    List<Map.Entry<Case, Sample>> dots =
        results.stream()
            .filter(r -> r.part().name().equals(part))
            .flatMap(r -> r.samples().entrySet().stream())
            .filter(e -> e.getKey().equals(Case.of(kind, workload, e.getKey().way())))
            .sorted(Comparator.comparingDouble(e -> e.getValue().time()))
            .toList();
    if (dots.isEmpty()) {
      return;
    }
    int low = (int) Math.floor(Math.log10(dots.get(0).getValue().time()));
    int high = (int) Math.floor(Math.log10(dots.get(dots.size() - 1).getValue().time())) + 1;
    boolean verdicts = kind == Kind.CALL || kind == Kind.SUM;
    y += LINE;
    text(8, y, "start", GREY, true, title + workload.source());
    if (verdicts) {
      text(WIDTH - 8, y, "end", GREY, true, "On overflow");
    }
    int bottom = y + LINE * dots.size() + 8;
    for (int power = low; power <= high; power++) {
      int x = x(power, low, high);
      line(x, y + 8, x, bottom);
      text(x, bottom + 15, "middle", GREY, false, Figures.time(Math.pow(10, power)));
    }
    for (Map.Entry<Case, Sample> dot : dots) {
      y += LINE;
      Way way = dot.getKey().way();
      double time = dot.getValue().time();
      int x = x(Math.log10(time), low, high);
      String colour = way.isArithjit() ? BLUE : GREY;
      text(LEFT - 12, y, "end", colour, way.isArithjit(), way.title());
      line(LEFT, y - 4, x, y - 4);
      add("<circle cx=\"%d\" cy=\"%d\" r=\"5\" fill=\"%s\"/>", x, y - 4, colour);
      text(x + 10, y, "start", colour, way.isArithjit(), Figures.time(time));
      if (verdicts) {
        text(WIDTH - 8, y, "end", colour, way.isArithjit(), overflow.apply(way).title());
      }
    }
    y = bottom + LINE + 8;
  }

  private static int x(double power, int low, int high) {
    return LEFT + (int) Math.round((RIGHT - LEFT) * (power - low) / (high - low));
  }

  private void line(int x1, int y1, int x2, int y2) {
    add("<path d=\"M%d %dL%d %d\" stroke=\"%s\" opacity=\"0.3\"/>", x1, y1, x2, y2, GREY);
  }

  private void text(int x, int baseline, String anchor, String colour, boolean bold, String text) {
    add(
        "<text x=\"%d\" y=\"%d\" text-anchor=\"%s\" fill=\"%s\"%s>%s</text>",
        x,
        baseline,
        anchor,
        colour,
        bold ? " font-weight=\"bold\"" : "",
        text.replace("&", "&amp;").replace("<", "&lt;"));
  }

  private void add(String element, Object... values) {
    body.append(String.format(Locale.ROOT, element, values)).append('\n');
  }
}
