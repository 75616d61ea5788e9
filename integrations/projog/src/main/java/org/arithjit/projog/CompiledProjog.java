package org.arithjit.projog;

import org.arithjit.Counter;
import org.arithjit.Engine;
import org.projog.api.Projog;
import org.projog.core.event.ProjogListener;
import org.projog.core.kb.KnowledgeBase;
import org.projog.core.kb.ProjogDefaultProperties;
import org.projog.core.kb.ProjogProperties;
import org.projog.core.predicate.PredicateKey;
import org.projog.core.predicate.builtin.compound.Conjunction;
import org.projog.core.predicate.builtin.io.Op;

/**
 * Makes a Projog whose {@code is/2} and six arithmetic comparisons are exact and compiled.
 *
 * <pre>{@code
 * Projog vm = CompiledProjog.create();
 * vm.createStatement("X is 9223372036854775807 * 9223372036854775806 mod 1000003.")
 *     .findFirstAsLong(); // 474731
 * }</pre>
 */
public final class CompiledProjog {
  private CompiledProjog() {}

  /** Returns a new VM, as {@code new Projog(listeners)} does. */
  public static Projog create(ProjogListener... listeners) {
    return create(new ProjogDefaultProperties(), listeners);
  }

  /**
   * Returns a new VM, as {@code new Projog(properties, listeners)} does. The bootstrap script may
   * also be a resource of the thread's context class loader, or of the loader of this class.
   *
   * @throws org.projog.core.ProjogException if the script is missing or fails, as it does if it
   *     gives {@code is/2}, a comparison, {@code ','/2} or {@code op/3} a class of its own
   */
  public static Projog create(ProjogProperties properties, ProjogListener... listeners) {
    Warmup.complete();
    return assemble(Engine.builder(), properties.getBootstrapScript(), listeners);
  }

  static Projog assemble(Engine.Builder settings, String script, ProjogListener... listeners) {
    Projog vm = EmptyStart.create(script, listeners);
    KnowledgeBase kb = vm.getKnowledgeBase();
    Arithmetic arithmetic = Arithmetic.of(settings, kb);
    Bootstrap bootstrap = new Bootstrap(kb);
    for (Relation relation : Relation.values()) {
      bootstrap.replace(relation.key(), relation.stock(), new AnyGoal(arithmetic, relation));
    }
    bootstrap.replace(new PredicateKey(",", 2), Conjunction.class, new ArithmeticConjunction(kb));
    YieldingOp op = new YieldingOp();
    op.setKnowledgeBase(kb);
    bootstrap.replace(new PredicateKey("op", 3), Op.class, op);
    bootstrap.run(script);
    op.offerDiv();
    return vm;
  }

  /**
   * Reads a counter of the engine that is in a VM.
   *
   * @throws IllegalArgumentException if the VM did not come from {@link #create}
   */
  public static long count(Projog vm, Counter counter) {
    if (vm.getKnowledgeBase().getPredicates().getPredicateFactory(Relation.IS.key())
        instanceof AnyGoal is) {
      return is.arithmetic().engine().count(counter);
    }
    throw new IllegalArgumentException("this Projog was not made by CompiledProjog.create");
  }
}
