package org.arithjit.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.arithjit.cli.io.Input;
import org.arithjit.cli.io.Streams;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitterTest {
  private record Row(long line, String text, List<String> cells) {}

  /** The splitter and both of FastCSV's parsers have to agree on where each row ends. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void givesBackTheRowsThatWereWritten(int seed) {
    Random random = new Random(seed);
    char separator = ",\t;".charAt(seed % 3);
    String letters = "abcé1 \"\n,;\t" + (seed % 2 == 0 ? "\r" : "d");
    List<Row> written = new ArrayList<>();
    StringBuilder file = new StringBuilder();
    for (long line = 1; written.size() < 10_000; ) {
      List<String> cells = new ArrayList<>();
      List<String> spelled = new ArrayList<>();
      for (int i = 1 + random.nextInt(4); i >= 0; i--) {
        StringBuilder cell = new StringBuilder();
        random.ints(random.nextInt(5), 0, 12).forEach(k -> cell.append(letters.charAt(k)));
        String text = cell.toString();
        String pad = seed > 2 && random.nextInt(9) == 0 ? " " : "";
        boolean plain = text.matches("([a-z][^\r\n" + separator + "]*)?");
        cells.add(text);
        spelled.add(plain ? text : pad + '"' + text.replace("\"", "\"\"") + '"' + pad);
      }
      String text = String.join("" + separator, spelled);
      written.add(new Row(line, text, cells));
      line += text.lines().count();
      file.append(text).append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
    }

    Streams streams =
        new Streams(
            new ByteArrayInputStream(file.toString().getBytes(UTF_8)), System.out, System.err, "");
    Splitter splitter =
        new Splitter(
            Input.open("-", null, streams),
            "",
            1,
            new Format(separator, true),
            new Table.Options(null, true, true, 0, false, false, 999));
    int index = 0;
    for (Chunk chunk = splitter.next(); chunk != null; chunk = splitter.next()) {
      List<Row> read = new ArrayList<>();
      for (int row = 0; row < chunk.rows(); row++) {
        read.add(new Row(chunk.line(row), chunk.row(row), new ArrayList<>()));
      }
      chunk.visit(
          (row, column, text, from, to) ->
              read.get(row).cells().add(new String(text, from, to - from)));
      for (Row row : read) {
        assertEquals(written.get(index++), row);
      }
    }
    assertEquals(written.size(), index);
  }
}
