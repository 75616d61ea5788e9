package org.arithjit.spark;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.types.DataType;

/** A formula with the types of its inputs: the key under which each JVM keeps the compiled code. */
record Signature(ColumnFormula formula, List<DataType> inputs)
    implements Serializable, Supplier<Calculator> {
  static final int KEPT = 1024;

  // In order of use, so that a long-lived executor lets go of old formulas' classes.
  private static final Map<Signature, TypedFormula> KEPT_FORMULAS =
      new LinkedHashMap<>(16, 0.75f, true);

  TypedFormula typed() {
    synchronized (KEPT_FORMULAS) {
      TypedFormula typed = KEPT_FORMULAS.computeIfAbsent(this, TypedFormula::new);
      if (KEPT_FORMULAS.size() > KEPT) {
        KEPT_FORMULAS.remove(KEPT_FORMULAS.keySet().iterator().next());
      }
      return typed;
    }
  }

  /** Returns a calculator for one task. */
  @Override
  public Calculator get() {
    return new Calculator(typed());
  }
}
