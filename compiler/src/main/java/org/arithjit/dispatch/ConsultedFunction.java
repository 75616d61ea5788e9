package org.arithjit.dispatch;

import java.util.Arrays;
import java.util.List;
import org.arithjit.analysis.DefinedFunction;
import org.arithjit.analysis.GraphBuilder;
import org.arithjit.analysis.Node;
import org.arithjit.codegen.predicate.Activation;
import org.arithjit.predicate.Budget;
import org.arithjit.predicate.Inlining;
import org.arithjit.predicate.NoAnswer;
import org.arithjit.predicate.Procedure;
import org.arithjit.predicate.Solver;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Operation;
import org.jspecify.annotations.Nullable;

/** A predicate as a function. Where it is not inlined it runs compiled, and else interpreted. */
final class ConsultedFunction implements DefinedFunction {
  /** So many calls fit on any stack that compiling did. */
  private static final int SAFE_DEPTH = 100;

  private final Procedure procedure;
  private final Consultation.Setting setting;
  private final Modes modes;

  // Threads may race on both: any value that was written is right.
  private @Nullable Inlining inlining;
  private int depth;

  ConsultedFunction(Procedure procedure, Consultation.Setting setting) {
    this.procedure = procedure;
    this.setting = setting;
    Budget budget = setting.budget();
    this.modes = new Modes(procedure, new Activation.Setting(budget, null), setting.statistics());
    this.depth = Math.min(SAFE_DEPTH, budget.depth());
  }

  @Override
  public Number apply(Number[] operands, Limits limits) {
    Number[] arguments = Arrays.copyOf(operands, operands.length + 1);
    CompiledMode code = modes.find(arguments);
    if (code != null && code.refusal() == null) {
      CompiledMode.Attempt attempt = attempt(code, arguments);
      if (attempt.status() != Activation.GAVE_UP) {
        setting.statistics().predicateCalls.increment();
        if (attempt.status() == Activation.FAILED) {
          throw new NoAnswer(procedure.name()).fault(operands);
        }
        return attempt.arguments()[operands.length];
      }
      setting.statistics().predicateGiveUps.increment();
    }
    return Solver.value(procedure, operands, setting.budget());
  }

  /** Deep code may overflow the stack, which is safe only once the library is initialized. */
  private CompiledMode.Attempt attempt(CompiledMode code, Number[] arguments) {
    int allowed = depth;
    int most = setting.budget().depth();
    CompiledMode.Attempt attempt = code.run(arguments, allowed);
    if (attempt.status() == Activation.GAVE_UP && allowed < most && attempt.cost() >= allowed) {
      setting.warmup().run();
      depth = most;
      return code.run(arguments, most);
    }
    return attempt;
  }

  @Override
  public Operation interpreted() {
    return (operands, limits) -> Solver.value(procedure, operands, setting.budget());
  }

  @Override
  public boolean canInline() {
    return inlining().isPossible();
  }

  @Override
  public Node inline(GraphBuilder graph, List<Node> operands) {
    return inlining().inline(graph, operands);
  }

  private Inlining inlining() {
    Inlining known = inlining;
    if (known == null) {
      known = new Inlining(procedure, setting.language().limits());
      inlining = known;
    }
    return known;
  }
}
