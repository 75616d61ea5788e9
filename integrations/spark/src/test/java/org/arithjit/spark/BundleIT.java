package org.arithjit.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.function.Executable;

/** Looks at the jar that is shipped. */
class BundleIT {
  @Test
  void theOneLibraryInsideHasItsLicence() throws IOException {
    try (ZipFile bundle = new ZipFile(System.getProperty("bundle"))) {
      ZipEntry entry = bundle.getEntry("META-INF/LICENSE-asm.txt");
      assertNotNull(entry);
      String licence = new String(bundle.getInputStream(entry).readAllBytes(), UTF_8);
      assertTrue(licence.contains("Copyright (c) 2000-2011 INRIA, France Telecom"), licence);
      assertTrue(licence.contains("Redistributions in binary form must reproduce"), licence);
      assertTrue(licence.strip().endsWith("POSSIBILITY OF SUCH DAMAGE."), licence);
      List<String> otherLibraries =
          bundle.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.startsWith("org/arithjit/"))
              .toList();
      assertEquals(List.of(), otherLibraries, "these need a licence too");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "other.bundle", matches = ".+")
  void theBundleForTheOtherSparkSaysSo() throws Exception {
    List<URL> path = new ArrayList<>();
    path.add(new File(System.getProperty("other.bundle")).toURI().toURL());
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (new File(entry).getName().matches("(?!arithjit-).*\\.jar")) {
        path.add(new File(entry).toURI().toURL());
      }
    }
    try (URLClassLoader cluster =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> extension = cluster.loadClass(ArithjitExtensions.class.getName());
      Object ours = extension.getConstructor().newInstance();
      Object sparks =
          cluster
              .loadClass("org.apache.spark.sql.SparkSessionExtensions")
              .getConstructor()
              .newInstance();
      assertRefused(() -> extension.getMethod("apply", Object.class).invoke(ours, sparks));
      Class<?> api = cluster.loadClass(SparkArithmetic.class.getName());
      assertRefused(() -> api.getMethod("column", String.class).invoke(null, "1"));
    }
  }

  private static void assertRefused(Executable call) {
    String error = assertThrows(InvocationTargetException.class, call).getCause().toString();
    assertTrue(error.contains("does not run on Spark " + SparkRelease.RUNNING.spark()), error);
  }
}
