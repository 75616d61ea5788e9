package org.arithjit.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the manual's spark-submit line on two executor JVMs. Their class path holds Spark alone, so
 * arithjit reaches them only as the shipped bundle.
 */
@Tag("slow")
class ClusterIT {
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  @TempDir Path home;

  @Test
  void theManualsCommandRunsOnSeparateExecutors() throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    command.addAll(List.of(QUICK_START.split(" ")));
    command.addAll(List.of("-cp", installSpark() + File.separator + "*"));
    command.add("org.apache.spark.deploy.SparkSubmit");
    command.addAll(List.of("--master", "local-cluster[2,1,768]"));
    LocalSpark.SETTINGS.forEach((key, value) -> command.add("--conf=" + key + "=" + value));
    command.add("--conf=spark.executor.memory=768m");
    command.add("--conf=spark.executor.extraJavaOptions=" + QUICK_START);
    command.add("--conf=spark.cores.max=2");
    command.add("--conf=spark.scheduler.minRegisteredResourcesRatio=1");
    command.add("--conf=spark.scheduler.maxRegisteredResourcesWaitingTime=5min");
    command.add("--conf=spark.sql.warehouse.dir=" + home.resolve("warehouse"));
    command.addAll(argumentsInTheManual());
    command.add(home.toString());

    Path log = home.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(Manual.ROOT.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(SPARK|HADOOP)_.*"));
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", Catalyst.SCALA);
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Process submit = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = submit.waitFor(10, TimeUnit.MINUTES);
      String output = Files.readString(log);
      assertTrue(ended && output.contains(ClusterJob.PASSED), output);
      assertEquals(0, submit.exitValue(), output);
    } finally {
      submit.descendants().forEach(ProcessHandle::destroyForcibly);
      submit.destroyForcibly();
    }
  }

  /** Lays out Spark's jars as its distribution does, and with neither arithjit nor ASM. */
  private Path installSpark() throws IOException {
    Path jars = Files.createDirectory(home.resolve("jars"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path jar = Path.of(entry);
      if (jar.getFileName().toString().matches("(?!arithjit-|asm-).*\\.jar")) {
        Files.copy(jar, jars.resolve(jar.getFileName()));
      }
    }
    return jars;
  }

  private List<String> argumentsInTheManual() throws IOException {
    String bundle = Manual.ROOT.relativize(Path.of(System.getProperty("bundle"))).toString();
    String line =
        Manual.blocks().stream()
            .map(Manual.Block::code)
            .filter(code -> code.contains("spark-submit --jars " + bundle))
            .findFirst()
            .orElseThrow();
    String arguments = line.substring(line.indexOf("spark-submit ") + "spark-submit ".length());
    List<String> words = new ArrayList<>(List.of(arguments.split("[\\s\\\\]+")));
    words.set(words.indexOf("your-job.jar"), jobJar());
    return words;
  }

  private String jobJar() {
    String jar = home.resolve("job.jar").toString();
    String[] arguments = {
      "cfe", jar, ClusterJob.class.getName(), "-C", "target/test-classes", "org"
    };
    assertEquals(
        0, ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, arguments));
    return jar;
  }
}
