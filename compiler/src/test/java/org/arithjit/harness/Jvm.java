package org.arithjit.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a test's body in a JVM of its own, for the flags that a running JVM cannot change. */
public final class Jvm {
  private Jvm() {}

  /** Runs a class's {@code main} on the tests' class path, and returns its output. */
  public static String run(Class<?> main, String... flags) {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return java(arguments);
  }

  /** Runs {@code java}, asserts that it succeeds, and returns its output. */
  public static String java(List<String> arguments) {
    List<String> command = new ArrayList<>(arguments);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add(1, "-XX:+UseSerialGC");
    try {
      Path log = Files.createTempFile("arithjit", ".log");
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        boolean ended = process.waitFor(10, TimeUnit.MINUTES);
        String output = Files.readString(log);
        assertEquals("exit 0", ended ? "exit " + process.exitValue() : "a hang", output);
        return output;
      } finally {
        process.destroyForcibly();
        Files.delete(log);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
