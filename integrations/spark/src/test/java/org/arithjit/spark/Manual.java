package org.arithjit.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The fenced blocks of docs/spark.md. */
final class Manual {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  record Block(String language, String code) {}

  private Manual() {}

  static List<Block> blocks() throws IOException {
    return Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```")
        .matcher(Files.readString(ROOT.resolve("docs/spark.md")))
        .results()
        .map(match -> new Block(match.group(1), match.group(2)))
        .toList();
  }
}
