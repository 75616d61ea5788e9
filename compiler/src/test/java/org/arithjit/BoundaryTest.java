package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Staircase;
import org.arithjit.harness.Trial;
import org.arithjit.harness.Way;
import org.arithjit.oracle.Generator;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Reader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Takes the small expressions of {@code boundaries.txt} up a {@link Staircase}, on every path. */
class BoundaryTest {
  private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
  private static final Pattern DIVISOR = Pattern.compile("#([-\\d.d]+)");

  /** These two paths run every plan that lowering makes, so mutation testing needs only them. */
  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = "/boundaries.txt", delimiter = '|')
  void onTheLoweredPaths(String path, String form) {
    for (String line : lines(form)) {
      Trial trial = trial(line);
      Map<Counter, Long> counts =
          engines(line).counting(() -> trial.check(Way.SCALED, Way.VECTOR_BATCH));
      if (!path.equals("any")) {
        assertTrue(counts.get(Counter.EXACT_CALLS) < trial.size() * 0.8, line + " " + counts);
      }
      if (path.equals("vector") && Engines.VECTORS) {
        assertTrue(counts.get(Counter.VECTOR_ROWS) > trial.size() * 0.1, line + " " + counts);
      }
    }
  }

  @Tag("other-paths")
  @ParameterizedTest(name = "{1}")
  @CsvFileSource(resources = "/boundaries.txt", delimiter = '|')
  void onTheOtherPaths(String path, String form) {
    List<String> lines = lines(form);
    // These differ only in how they enter the same plans, so a fifth of the lines will do.
    for (int i = 0; i < lines.size(); i += 5) {
      String line = lines.get(i);
      Trial trial = trial(line);
      trial.check(
          Way.INTERPRETER, Way.DYNAMIC, Way.TYPED, Way.PRIMITIVE, Way.HOT_SITE, Way.BOXED_BATCH);
      Map<Counter, Long> counts = engines(line).counting(() -> trial.check(Way.SCALAR_BATCH));
      assertTrue(
          path.equals("any") || counts.get(Counter.SCALAR_ROWS) > trial.size() * 0.2,
          line + " " + counts);
    }
  }

  private static List<String> lines(String form) {
    String modes = "{" + String.join(" ", Generator.MODES) + "}";
    return choices(form.replace("MODE", modes).replace("DIV", "{// div rem mod}")).toList();
  }

  private static Engines engines(String line) {
    return line.startsWith("iso ") ? Engines.ISO : Engines.EXTENDED;
  }

  private static Trial trial(String line) {
    String[] parts = line.replace("iso ", "").split(" *: ");
    List<Kind> kinds = Arrays.stream(parts[0].split(" ")).map(BoundaryTest::kind).toList();
    Matcher marked = DIVISOR.matcher(parts[1]);
    String divisor = marked.find() ? marked.group(1).replaceAll("0d|\\.", "") : "0";
    Trial trial = new Trial(engines(line), Reader.read(parts[1].replace("#", "")), kinds);
    return Staircase.climb(trial, Long.parseLong(parts.length > 2 ? parts[2] : divisor));
  }

  private static Stream<String> choices(String form) {
    Matcher choice = CHOICE.matcher(form);
    if (!choice.find()) {
      return Stream.of(form);
    }
    return Arrays.stream(choice.group(1).split(" "))
        .flatMap(
            word ->
                choices(form.substring(0, choice.start()) + word + form.substring(choice.end())));
  }

  private static Kind kind(String letter) {
    return switch (letter) {
      case "i" -> Kind.INT;
      case "l" -> Kind.LONG;
      case "f" -> Kind.DOUBLE;
      case "b" -> Kind.INTEGER;
      case "n" -> Kind.ANY;
      default -> Kind.scaled(Integer.parseInt(letter));
    };
  }
}
