package org.arithjit.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.arithjit.spark.Manual.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's SQL and Java in order. A text block is what the block before it shows. */
class ManualTest {
  private static final String CLASS =
      """
      import java.util.*;
      import org.apache.spark.sql.*;
      import org.arithjit.spark.*;
      public class Example implements java.util.function.Consumer<SparkSession> {
        public void accept(SparkSession spark) { %s }
      }
      """;

  private final SparkSession spark = LocalSpark.session().newSession();
  @TempDir Path folder;

  @Test
  void examplesShowWhatTheManualSays() throws Exception {
    List<Block> blocks = Manual.blocks();
    String shown = "";
    int compared = 0;
    for (Block block : blocks) {
      switch (block.language()) {
        case "sql" -> shown = shownBy(session -> session.sql(block.code()).show());
        case "java" -> shown = runJava(block.code());
        case "text" -> {
          assertEquals(block.code().strip(), shown.strip());
          compared++;
        }
        default -> assertEquals("sh", block.language());
      }
    }
    assertTrue(compared >= 3);
  }

  @SuppressWarnings("unchecked")
  private String runJava(String code) throws Exception {
    Path source = Files.writeString(folder.resolve("Example.java"), CLASS.formatted(code));
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", source.toString()));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Object example = loader.loadClass("Example").getConstructor().newInstance();
      return shownBy((Consumer<SparkSession>) example);
    }
  }

  private String shownBy(Consumer<SparkSession> example) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    return scala.Console.withOut(
        new PrintStream(bytes, true, UTF_8),
        () -> {
          example.accept(spark);
          return bytes.toString(UTF_8);
        });
  }
}
