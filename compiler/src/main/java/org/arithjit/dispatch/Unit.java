package org.arithjit.dispatch;

import java.util.function.Function;
import org.arithjit.analysis.Formula;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;

/**
 * A formula to compile, with what its code needs at run time.
 *
 * @param reporter makes the public exception, for code that the caller enters directly
 */
public record Unit(
    Formula formula, Statistics statistics, Function<Fault, RuntimeException> reporter) {
  public Unit fitted(Fitting fitting) {
    return new Unit(formula.fitted(fitting), statistics, reporter);
  }
}
