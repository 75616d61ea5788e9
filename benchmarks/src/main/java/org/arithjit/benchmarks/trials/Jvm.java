package org.arithjit.benchmarks.trials;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;

/** The JVM that a case is forked in, by its flags beyond those for the heap. */
public enum Jvm {
  NO_FLAG("no flag", 0),
  /** The vector module, on whatever the processor has. */
  MODULE("module", 0),
  AVX2("AVX2", 2),
  AVX512("AVX-512", 3);

  private static final String VECTOR_MODULE = "jdk.incubator.vector";

  private final String title;
  private final int avx;

  Jvm(String title, int avx) {
    this.title = title;
    this.avx = avx;
  }

  /** Returns the one that describes this process. */
  public static Jvm running() {
    return ModuleLayer.boot().findModule(VECTOR_MODULE).isPresent() ? MODULE : NO_FLAG;
  }

  public String title() {
    return title;
  }

  /** Tells whether this process may use the instructions. */
  public boolean isSupported() {
    return avx == 0 || avx <= avxInUse();
  }

  boolean hasModule() {
    return this != NO_FLAG;
  }

  List<String> flags() {
    String module = "--add-modules=" + VECTOR_MODULE;
    return switch (this) {
      case NO_FLAG -> List.of();
      case MODULE -> List.of(module);
      case AVX2, AVX512 -> List.of(module, "-XX:UseAVX=" + avx);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static int avxInUse() {
    // Only a JVM for x86 has the option.
    if (!System.getProperty("os.arch").matches("amd64|x86_64")) {
      return 0;
    }
    return Integer.parseInt(
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
            .getVMOption("UseAVX")
            .getValue());
  }
}
