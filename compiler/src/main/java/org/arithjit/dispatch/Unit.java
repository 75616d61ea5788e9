package org.arithjit.dispatch;

import org.arithjit.analysis.Formula;
import org.arithjit.runtime.Fitting;

/** A formula to compile, and the counters that its code reports to. */
public record Unit(Formula formula, Statistics statistics) {
  Unit fitted(Fitting fitting) {
    return new Unit(formula.fitted(fitting), statistics);
  }
}
