package org.arithjit.spark;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.types.DataType;

/** A formula with the types of its inputs: the key under which each JVM keeps the compiled code. */
record Signature(Formula formula, List<DataType> inputs)
    implements Serializable, Supplier<Calculator> {
  static final int KEPT = 1024;

  // In order of use, so that a long-lived executor lets go of old formulas' classes.
  private static final Map<Signature, Kernel> KERNELS = new LinkedHashMap<>(16, 0.75f, true);

  Kernel kernel() {
    synchronized (KERNELS) {
      Kernel kernel = KERNELS.computeIfAbsent(this, Kernel::new);
      if (KERNELS.size() > KEPT) {
        KERNELS.remove(KERNELS.keySet().iterator().next());
      }
      return kernel;
    }
  }

  /** Returns a calculator for one task. */
  @Override
  public Calculator get() {
    return new Calculator(kernel());
  }
}
