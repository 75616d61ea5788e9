package org.arithjit.benchmarks.projog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.projog.api.Projog;
import org.projog.core.kb.ProjogProperties;
import org.projog.core.predicate.Predicate;
import org.projog.core.predicate.PredicateFactory;
import org.projog.core.predicate.PredicateKey;
import org.projog.core.predicate.Predicates;
import org.projog.core.predicate.udp.PredicateUtils;
import org.projog.core.term.Term;

/** Records what each arithmetic goal of one run gives, and then plays that back at no cost. */
final class Tape {
  private final Predicates stock = new Projog().getKnowledgeBase().getPredicates();
  private final List<Outcome> outcomes = new ArrayList<>();
  private boolean playing;
  private int position;

  private record Outcome(boolean succeeded, Term left) {}

  /** Returns a stock Projog whose arithmetic goes through this tape. */
  Projog createVm() throws IOException {
    Path script = Files.createTempFile("bootstrap", ".pl");
    try (InputStream in =
        ClassLoader.getSystemResourceAsStream(ProjogProperties.DEFAULT_BOOTSTRAP_SCRIPT)) {
      String text = new String(in.readAllBytes(), UTF_8);
      Files.writeString(script, text.replaceAll(".*compare\\.(Is|Numeric\\w+)'.*", ""));
      Projog vm = new Projog(script::toString);
      for (String name : List.of("is", "=:=", "=\\=", "<", "=<", ">", ">=")) {
        vm.addPredicateFactory(new PredicateKey(name, 2), new TapedGoal(name.equals("is")));
      }
      return vm;
    } finally {
      Files.delete(script);
    }
  }

  /** From now on, each run must be a repeat of the one recorded. */
  void play() {
    playing = true;
  }

  private final class TapedGoal implements PredicateFactory {
    private final boolean binds;

    TapedGoal(boolean binds) {
      this.binds = binds;
    }

    @Override
    public Predicate getPredicate(Term goal) {
      if (!playing) {
        boolean succeeded = stock.getPredicate(goal).evaluate();
        outcomes.add(new Outcome(succeeded, goal.firstArgument().getTerm()));
        return PredicateUtils.toPredicate(succeeded);
      }
      Outcome outcome = outcomes.get(position);
      position = position + 1 == outcomes.size() ? 0 : position + 1;
      return PredicateUtils.toPredicate(
          outcome.succeeded && (!binds || goal.firstArgument().unify(outcome.left)));
    }

    @Override
    public boolean isRetryable() {
      return false;
    }
  }
}
