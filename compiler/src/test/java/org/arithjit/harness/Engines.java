package org.arithjit.harness;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.EnumMap;
import java.util.Map;
import org.arithjit.Counter;
import org.arithjit.Dialect;
import org.arithjit.Engine;

/**
 * A pair of engines with the same language.
 *
 * @param eager compiles sites and uses vector kernels at once
 * @param lazy never does either
 */
public record Engines(Engine eager, Engine lazy) {
  public static final Engines EXTENDED = of(Engine.builder());
  public static final Engines ISO = of(Engine.builder().dialect(Dialect.ISO));

  /** Whether this JVM can run vector kernels. */
  public static final boolean VECTORS =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && vectorBytes() >= 32;

  private static int vectorBytes() {
    HotSpotDiagnosticMXBean flags =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    return Integer.parseInt(flags.getVMOption("MaxVectorSize").getValue());
  }

  public static Engines of(Engine.Builder builder) {
    return new Engines(
        builder.compileThreshold(0).vectorThreshold(0).build(),
        builder.compileThreshold(Integer.MAX_VALUE).vectorThreshold(Long.MAX_VALUE).build());
  }

  /** Returns how far an action moves each counter of both engines together. */
  public Map<Counter, Long> counting(Runnable action) {
    Map<Counter, Long> counts = new EnumMap<>(Counter.class);
    for (Counter counter : Counter.values()) {
      counts.put(counter, eager.count(counter) + lazy.count(counter));
    }
    action.run();
    counts.replaceAll((counter, before) -> eager.count(counter) + lazy.count(counter) - before);
    return counts;
  }
}
