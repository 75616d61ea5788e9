package org.arithjit.benchmarks.plan;

import static org.arithjit.benchmarks.contestants.Way.BATCH;
import static org.arithjit.benchmarks.contestants.Way.BIG_NUMBERS;
import static org.arithjit.benchmarks.contestants.Way.BRANCH_FREE;
import static org.arithjit.benchmarks.contestants.Way.CHECKED;
import static org.arithjit.benchmarks.contestants.Way.CLOJURE_BOXED;
import static org.arithjit.benchmarks.contestants.Way.DYNAMIC;
import static org.arithjit.benchmarks.contestants.Way.INTERPRETER;
import static org.arithjit.benchmarks.contestants.Way.JANINO;
import static org.arithjit.benchmarks.contestants.Way.JAVA;
import static org.arithjit.benchmarks.contestants.Way.TYPED;
import static org.arithjit.benchmarks.plan.Target.Form.BYTES;
import static org.arithjit.benchmarks.plan.Target.Form.SPEED;
import static org.arithjit.benchmarks.plan.Target.Form.TIME;
import static org.arithjit.benchmarks.plan.Target.REPORTED;
import static org.arithjit.benchmarks.workloads.Workload.CHARGE;
import static org.arithjit.benchmarks.workloads.Workload.CHARGE_SCALED;
import static org.arithjit.benchmarks.workloads.Workload.LINEAR;
import static org.arithjit.benchmarks.workloads.Workload.MOD_DIV;
import static org.arithjit.benchmarks.workloads.Workload.POLYNOMIAL;
import static org.arithjit.benchmarks.workloads.Workload.SIXTY_NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.arithjit.benchmarks.contestants.Way;
import org.arithjit.benchmarks.plan.Target.Form;
import org.arithjit.benchmarks.trials.Case;
import org.arithjit.benchmarks.trials.Jvm;
import org.arithjit.benchmarks.trials.Kind;
import org.arithjit.benchmarks.workloads.Workload;

/** The table of targets. A case is measured only if it appears here. */
public final class Plan {
  public static final List<Part> PARTS =
      List.of(
          part("integers", "Integer formulas, one call at a time", Plan::integers),
          part("fractions", "Floats, money and big numbers, one call at a time", Plan::fractions),
          part("rounding", "The rounding functions, one call at a time", Plan::rounding),
          part("division", "The division functions, one call at a time", Plan::division),
          part("batch", "Batches of 65,536 rows", Plan::batch),
          part("fallback", "Batches that leave the vector path", Plan::fallback),
          part("scale", "Batches on more rows, more threads and JDK 25", Plan::scale),
          part("duckdb", "The sum of a formula over 2,097,152 rows", Plan::duckDb),
          part("compile", "From text to the first answer", Plan::compile),
          part("payoff", "From text to the last of many answers", Plan::payoff),
          part("growth", "Compiling large expressions", Plan::growth));

  private final List<Target> targets = new ArrayList<>();
  private final List<Case> extras = new ArrayList<>();

  private Plan() {}

  private void integers() {
    asJava(MOD_DIV, JAVA, BRANCH_FREE);
    asJava(Workload.CALENDAR, JAVA);
    for (Workload workload : List.of(MOD_DIV, Workload.CALENDAR)) {
      beatsInterpreter(workload);
      beatsPeers(workload);
      beatsBoxedClojure(workload);
    }
    Case rare = call(Workload.MOD_DIV_1_IN_100);
    add("against no overflow", TIME, 2.5, rare, call(MOD_DIV));
    show(rare, CHECKED, DYNAMIC);

    Case product = call(Workload.PRODUCT_MOD);
    against("typed against BigInteger", SPEED, 5, product, BIG_NUMBERS);
    add("typed allocation", BYTES, 0, product);
    beatsPeers(product.workload());
    beatsBoxedClojure(product.workload());

    Case site = call(Workload.CALL_SITE);
    against("typed against Java", TIME, REPORTED, site, JAVA);
    beatsPeers(site.workload());
    beatsBoxedClojure(site.workload());
  }

  private void fractions() {
    asJava(POLYNOMIAL, JAVA);
    for (Workload workload : List.of(POLYNOMIAL, CHARGE)) {
      beatsInterpreter(workload);
      beatsPeers(workload);
      beatsBoxedClojure(workload);
    }
    asJava(CHARGE_SCALED, JAVA);
    beatsPeers(CHARGE_SCALED);
    add(
        "typed against the interpreter",
        SPEED,
        10,
        call(CHARGE_SCALED),
        call(CHARGE).by(INTERPRETER));
    for (Workload workload : List.of(CHARGE, Workload.BIG_DECIMALS, Workload.BIG_INTEGERS)) {
      against("typed against Java", TIME, 1.1, call(workload), BIG_NUMBERS);
    }
  }

  private void rounding() {
    for (Workload workload : EnumSet.range(Workload.INTEGER, Workload.ROUND)) {
      asJava(workload, JAVA);
      beatsPeers(workload);
    }
  }

  private void division() {
    for (Workload workload : EnumSet.range(Workload.QUOTIENT, Workload.MOD)) {
      boolean floors = workload == Workload.DIV || workload == Workload.MOD;
      asJava(workload, floors ? new Way[] {JAVA, BRANCH_FREE} : new Way[] {JAVA});
      beatsPeers(workload);
    }
    for (Workload workload : List.of(Workload.DIV_CONSTANT, Workload.MOD_CONSTANT)) {
      against("gain over Math.floorDiv or floorMod", SPEED, 1, call(workload), JAVA);
      asJava(workload, JAVA, BRANCH_FREE);
    }
  }

  private void batch() {
    headlines(c -> c, true);
    against("batch against BigDecimal", SPEED, 50, pass(CHARGE_SCALED), BIG_NUMBERS);
    // Sixty nodes with the same mix of operations as these eleven.
    add("time against 11 nodes", TIME, 60 / 11.0, pass(SIXTY_NODES), pass(MOD_DIV));
    for (Workload workload : List.of(LINEAR, POLYNOMIAL, MOD_DIV, CHARGE_SCALED, SIXTY_NODES)) {
      Case c = pass(workload);
      targets.add(Target.of(name(c, "batch allocation"), BYTES, 0.01, c).inForks(5));
    }
    show(pass(LINEAR), CHECKED);
    show(pass(MOD_DIV), JAVA);
    show(pass(CHARGE_SCALED), JAVA);
    show(pass(SIXTY_NODES), BRANCH_FREE);
  }

  private void fallback() {
    for (Workload workload :
        List.of(Workload.LINEAR_1_IN_1000, Workload.MOD_DIV_1_IN_1000, Workload.FULL_RANGE)) {
      against("batch against checked Java", TIME, 1.5, pass(workload), CHECKED);
    }
    for (Workload workload : List.of(LINEAR, MOD_DIV, CHARGE_SCALED)) {
      against("batch against checked Java", TIME, 1.5, pass(workload).in(Jvm.NO_VECTOR), CHECKED);
    }
  }

  private void scale() {
    Case busy = pass(SIXTY_NODES).sized(1_000_000);
    add("against one thread", SPEED, 1.7, busy.onThreads(2), busy);
    headlines(c -> c.sized(10_000_000), false);
    // Two runs can differ by a few small objects that HotSpot has removed from one of them.
    Case large = pass(MOD_DIV).sized(10_000_000);
    add(
        "allocation beyond a tenth of the rows",
        Form.EXTRA_BYTES,
        1000,
        large,
        large.sized(1_000_000));
    headlines(c -> c.in(Jvm.JDK25), false);
  }

  private void duckDb() {
    for (Workload workload : List.of(CHARGE_SCALED, MOD_DIV, LINEAR, POLYNOMIAL)) {
      for (int threads = 1; threads <= 2; threads++) {
        Case sum = Case.of(Kind.SUM, workload, BATCH).onThreads(threads);
        against("sum against DuckDB", SPEED, 3, sum, Way.DUCKDB);
      }
    }
  }

  private void compile() {
    for (Kind kind : List.of(Kind.COMPILE, Kind.FIRST)) {
      Case c = Case.of(kind, MOD_DIV, TYPED);
      against("typed against Janino", SPEED, kind == Kind.COMPILE ? 10 : REPORTED, c, JANINO);
      show(c, DYNAMIC, INTERPRETER);
      show(c, otherPeers(MOD_DIV));
    }
  }

  private void payoff() {
    for (int calls = 1 << 8; calls <= 1 << 18; calls <<= 2) {
      Case c = Case.of(Kind.COMPILE, MOD_DIV, TYPED).sized(calls);
      against("compiling against interpreting", SPEED, REPORTED, c, INTERPRETER);
    }
  }

  /** For each node, linear growth gives 1 and quadratic growth 10. */
  private void growth() {
    for (Way way : List.of(TYPED, BATCH)) {
      for (int nodes = 10_000; nodes <= 100_000; nodes *= 10) {
        Case large = Case.of(Kind.GROWTH, Workload.FLAT_SUM, way).sized(nodes);
        Case small = large.sized(nodes / 10);
        add(way + " time per node, against a tenth as many", TIME, 1.5, large, small);
        add(way + " memory per node, against a tenth as many", Form.MEMORY, 1.5, large, small);
      }
    }
  }

  private void asJava(Workload workload, Way... java) {
    against("typed against Java", TIME, 1.25, call(workload), java);
    add("typed allocation", BYTES, 0, call(workload));
  }

  private void beatsInterpreter(Workload workload) {
    against("typed against the interpreter", SPEED, 10, call(workload), INTERPRETER);
    against("compile() against the interpreter", SPEED, 4, call(workload).by(DYNAMIC), INTERPRETER);
  }

  private void beatsPeers(Workload workload) {
    against("typed against Janino", TIME, 1.15, call(workload), JANINO);
    Way[] others = otherPeers(workload);
    if (others.length > 0) {
      against("typed against the best other peer", SPEED, 1, call(workload), others);
    }
  }

  private void beatsBoxedClojure(Workload workload) {
    against("compile() against Clojure", SPEED, 2, call(workload).by(DYNAMIC), CLOJURE_BOXED);
  }

  private void headlines(UnaryOperator<Case> setting, boolean bounded) {
    for (Workload workload : List.of(LINEAR, POLYNOMIAL)) {
      Case c = setting.apply(pass(workload));
      against("batch against unchecked Java", TIME, bounded ? 1.15 : REPORTED, c, JAVA);
    }
    Case modDiv = setting.apply(pass(MOD_DIV));
    against("batch against branch-free Java", SPEED, bounded ? 5 : REPORTED, modDiv, BRANCH_FREE);
    Case charge = setting.apply(pass(CHARGE_SCALED));
    against("batch against checked Java", SPEED, bounded ? 3 : REPORTED, charge, CHECKED);
  }

  private void against(String what, Form form, double bound, Case subject, Way... ways) {
    add(what, form, bound, subject, Arrays.stream(ways).map(subject::by).toArray(Case[]::new));
  }

  private void add(String what, Form form, double bound, Case subject, Case... references) {
    targets.add(Target.of(name(subject, what), form, bound, subject, references));
  }

  private void show(Case c, Way... ways) {
    Arrays.stream(ways).map(c::by).forEach(extras::add);
  }

  private static String name(Case subject, String what) {
    return subject.setting() + ": " + what;
  }

  private static Way[] otherPeers(Workload workload) {
    Set<Way> peers = EnumSet.range(Way.SPEL, Way.EVALEX);
    // Clojure is raced with hints wherever it can take them.
    peers.remove(Way.CLOJURE.speaks(workload) ? CLOJURE_BOXED : Way.CLOJURE);
    return peers.stream().filter(way -> way.speaks(workload)).toArray(Way[]::new);
  }

  private static Case call(Workload workload) {
    return Case.of(Kind.CALL, workload, TYPED);
  }

  private static Case pass(Workload workload) {
    return Case.of(Kind.BATCH, workload, BATCH);
  }

  private static Part part(String name, String title, Consumer<Plan> lines) {
    Plan plan = new Plan();
    lines.accept(plan);
    return new Part(name, title, List.copyOf(plan.targets), List.copyOf(plan.extras));
  }
}
