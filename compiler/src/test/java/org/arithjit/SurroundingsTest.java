package org.arithjit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.arithjit.harness.Engines;
import org.arithjit.harness.Jvm;
import org.arithjit.runtime.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.util.Textifier;

class SurroundingsTest {
  private static final String APPLICATION =
      """
      package app;

      import org.arithjit.*;

      public class Main {
        public interface Formula {
          long apply(long a, long b);
        }

        public static void main(String[] arguments) {
          Engine engine = Engine.builder().vectorThreshold(0).function("f", Formula.class, Math::max).build();
          Expression e = engine.parse("f(A * A * A // B, 0)");
          System.out.println(e.compile(Formula.class).apply(1L << 30, 1L << 40));
          System.out.println(e.compile().evaluate(3, 2));
          BatchEvaluator batch = engine.parse("A + 1").compileBatch();
          Column zeros = Column.ofLongs(new long[64]);
          System.out.println(batch.evaluate(zeros).sum() + " " + batch.path(zeros));
        }
      }
      """;

  /** Turkish has a dotless i, German a decimal comma, and Egyptian Arabic digits of its own. */
  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
  void theLocaleNeverMatters(String tag) {
    String output =
        Jvm.run(
            SurroundingsTest.class,
            "-XX:TieredStopAtLevel=1",
            "-Duser.language=" + tag.substring(0, 2),
            "-Duser.country=" + tag.substring(3));
    assertEquals(transcript().lines().toList(), output.lines().toList());
  }

  public static void main(String[] arguments) {
    System.out.println(transcript());
  }

  @Test
  void worksOnTheModulePath(@TempDir Path folder) throws IOException, URISyntaxException {
    List<String> modules = new ArrayList<>();
    for (Class<?> member :
        List.of(
            Engine.class,
            Fault.class,
            ClassReader.class,
            GeneratorAdapter.class,
            ClassNode.class,
            Analyzer.class,
            Textifier.class)) {
      modules.add(
          Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"),
            "module app { requires org.arithjit; exports app; }");
    Path main = Files.writeString(folder.resolve("Main.java"), APPLICATION);
    String classes = folder.resolve("classes").toString();
    String path = String.join(File.pathSeparator, modules);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-p",
                path,
                "-d",
                classes,
                descriptor.toString(),
                main.toString()));

    String output =
        Jvm.java(
            List.of(
                "--add-modules=jdk.incubator.vector",
                "-p",
                path + File.pathSeparator + classes,
                "-m",
                "app/app.Main"));
    assertEquals(
        List.of("1125899906842624", "13", Engines.VECTORS ? "64 VECTOR" : "64 SCALAR"),
        output.lines().filter(line -> !line.startsWith("WARNING")).toList());
  }

  private static String transcript() {
    Engine engine = Engine.create();
    List<Object> lines = new ArrayList<>();
    for (String text :
        List.of(
            "round(X * 0d1234.5, 0, ceiling)",
            "min(sin(X), 1.5E3)",
            "sign(X) * 1e22",
            "divide(X, 3, 2)")) {
      Expression e = engine.parse(text);
      lines.add(Term.of(e.interpret(7)));
      lines.add(Term.of(e.compile().evaluate(7)));
      lines.add(Term.of(e.compileBatch().evaluate(Column.ofLongs(new long[] {7})).sum()));
      lines.add(e.explain(NumberType.LONG).replaceAll("(?m)^.*[Vv]ector.*\\n?", ""));
    }
    for (String text :
        List.of("asin(2)", "msb(-1234.5)", "1 <= 2", "round(1, 2, ceılıng)", "1 << 10^10")) {
      String message =
          assertThrows(ArithjitException.class, () -> engine.parse(text).interpret()).getMessage();
      lines.add(message.replace('ı', '?'));
    }
    lines.add(engine.functions().keySet());
    return String.join("\n", lines.stream().map(Object::toString).toList());
  }
}
