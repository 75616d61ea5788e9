package org.arithjit.projog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.regex.Pattern;
import org.arithjit.Counter;
import org.arithjit.Engine;
import org.projog.api.Projog;
import org.projog.core.ProjogException;
import org.projog.core.event.ProjogListener;
import org.projog.core.kb.KnowledgeBase;
import org.projog.core.kb.ProjogProperties;
import org.projog.core.predicate.PredicateKey;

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
  private static final String EMPTY_SCRIPT = "org/arithjit/projog/empty-bootstrap.pl";

  /** The lines of Projog's bootstrap script that define the predicates which we replace. */
  private static final Pattern REPLACED =
      Pattern.compile(
          "(?m)^.*'org\\.projog\\.core\\.predicate\\.builtin\\."
              + "(compare\\.(Is|Numeric\\w+)|compound\\.Conjunction)'.*$");

  private CompiledProjog() {}

  /** Returns a new VM, as {@code new Projog(listeners)} does. */
  public static Projog create(ProjogListener... listeners) {
    return create(Engine.builder(), listeners);
  }

  static Projog create(Engine.Builder settings, ProjogListener... listeners) {
    Projog vm = new Projog(() -> EMPTY_SCRIPT, listeners);
    KnowledgeBase kb = vm.getKnowledgeBase();
    Arithmetic arithmetic = Arithmetic.of(settings, kb);
    for (Relation relation : Relation.values()) {
      vm.addPredicateFactory(relation.key(), new AnyGoal(arithmetic, relation));
    }
    vm.addPredicateFactory(new PredicateKey(",", 2), new ArithmeticConjunction(kb));
    vm.consultReader(new StringReader(REPLACED.matcher(bootstrapScript()).replaceAll("")));
    kb.getOperands().addOperand("div", "yfx", 400);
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

  /** Looks where Projog does: in the working directory, then on the system class path. */
  private static String bootstrapScript() {
    String name = ProjogProperties.DEFAULT_BOOTSTRAP_SCRIPT;
    try (InputStream script =
        new File(name).exists()
            ? new FileInputStream(name)
            : ClassLoader.getSystemResourceAsStream(name)) {
      if (script == null) {
        throw new ProjogException("Cannot find resource: " + name);
      }
      return new String(script.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new ProjogException("Could not read " + name, e);
    }
  }
}
