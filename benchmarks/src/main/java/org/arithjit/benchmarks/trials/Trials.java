package org.arithjit.benchmarks.trials;

import org.arithjit.benchmarks.contestants.Loop;
import org.arithjit.benchmarks.contestants.Pass;
import org.arithjit.benchmarks.workloads.Rows;
import org.openjdk.jmh.infra.Blackhole;

/** The trials that give an answer for each row. */
final class Trials {
  private Trials() {}

  static final class Calls implements Trial {
    private final Case c;
    private final Rows rows;
    private final Loop loop;

    Calls(Case c) {
      this.c = c;
      this.rows = c.workload().rows(c.size());
      this.loop = c.way().compile(c.workload(), rows);
    }

    @Override
    public void run(Blackhole sink) {
      loop.run(rows, sink);
    }

    @Override
    public void check() {
      Answers.check(c, rows, row -> loop.answer(rows, row));
    }
  }

  static final class Compilations implements Trial {
    private final Case c;
    private final Rows rows;

    Compilations(Case c) {
      this.c = c;
      this.rows = c.workload().rows(c.size());
    }

    @Override
    public void run(Blackhole sink) {
      c.way().compile(c.workload(), rows).run(rows, sink);
    }

    @Override
    public void check() {
      new Calls(c).check();
    }
  }

  static final class Passes implements Trial {
    private final Case c;
    private final Rows rows;
    private final Pass pass;

    Passes(Case c) {
      if (c.jvm() == Jvm.NO_VECTOR
          && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
        throw new IllegalStateException(c + " is in a JVM that has the vector module");
      }
      this.c = c;
      this.rows = c.workload().rows(c.size());
      this.pass = Pass.of(c.way(), c.workload(), rows, c.threads());
    }

    @Override
    public void run(Blackhole sink) {
      pass.run();
    }

    @Override
    public void check() {
      pass.run();
      Answers.check(c, rows, pass::answer);
      pass.checkPath();
    }
  }
}
