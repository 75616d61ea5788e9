package org.arithjit.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs scripts in a folder outside the checkout, on the JDK that runs the tests. */
record Shell(Path folder) {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
  static final String VERSION = System.getProperty("arithjit.version");

  /** Unpacks the distribution, and links ./arithjit to its launcher. */
  static Shell withDistribution(Path folder) throws IOException, InterruptedException {
    Shell shell = new Shell(folder);
    shell
        .run(
            """
            mkdir 'my tools' && tar -xzf "$ARCHIVE.tar.gz" -C 'my tools' --strip-components 1
            ln -s 'my tools/bin/arithjit' 'my tools/examples' .
            """)
        .gives("");
    return shell;
  }

  ProcessBuilder prepare(String script) throws IOException {
    // Through a file, since arguments would be encoded by this JVM's locale.
    Path file = Files.writeString(Files.createTempFile(folder, "script", ""), script);
    ProcessBuilder builder = new ProcessBuilder("bash", file.toString()).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("_?(JDK_)?JAVA_.*OPT.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("CHECKOUT", CHECKOUT.toString());
    builder
        .environment()
        .put("ARCHIVE", CHECKOUT.resolve("cli/target/arithjit-" + VERSION).toString());
    return builder;
  }

  Result run(String script) throws IOException, InterruptedException {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    Process process =
        prepare(script).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), script);
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
