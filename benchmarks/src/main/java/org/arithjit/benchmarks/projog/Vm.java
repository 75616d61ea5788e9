package org.arithjit.benchmarks.projog;

import org.arithjit.projog.CompiledProjog;
import org.projog.api.Projog;

/** The two sides of each comparison. */
public enum Vm {
  STOCK,
  COMPILED;

  Projog create() {
    return this == STOCK ? new Projog() : CompiledProjog.create();
  }
}
