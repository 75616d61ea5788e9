package org.arithjit.codegen.predicate;

import static org.arithjit.codegen.ClassBuilder.NUMBER;
import static org.arithjit.codegen.ClassBuilder.method;

import java.util.List;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Graph;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.scalar.OpEmitter;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Lowering;
import org.arithjit.predicate.Goal;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Domain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * One arithmetic goal for given inputs: its checked plan, and behind that its boxed code. It is a
 * method of its own, so that a long clause stays small enough for HotSpot to compile.
 */
final class ArithmeticMethod {
  /** What boxing an input and reading it takes. */
  private static final int BYTES_PER_INPUT = 24;

  /** How its value is held, or null for a condition, which returns a status. */
  final @Nullable Holding result;

  private final Goal.Arithmetic goal;
  private final List<Holding> inputs;
  private final @Nullable Plan plan;

  /** Makes the method of a goal, whose value is boxed if it has outgrown a primitive. */
  ArithmeticMethod(Goal.Arithmetic goal, List<Holding> inputs, boolean outgrown) {
    this.goal = goal;
    this.inputs = inputs;
    Graph graph = Analyzer.analyze(goal.formula(), inputs.stream().map(x -> x.shape).toList());
    Plan checked =
        outgrown || inputs.contains(Holding.BOXED) ? null : Lowering.checked(graph, false);
    Holding held = checked == null || goal.target() == null ? null : held(checked);
    this.plan = checked != null && held != Holding.BOXED && fits(checked) ? checked : null;
    if (goal.target() == null || outgrown) {
      this.result = outgrown ? Holding.BOXED : null;
    } else {
      this.result = held != null ? held : expected(graph);
    }
  }

  private static Holding held(Plan plan) {
    for (Holding holding : List.of(Holding.LONG, Holding.DOUBLE)) {
      if (holding.shape.equals(plan.layout().results().get(0))) {
        return holding;
      }
    }
    return Holding.BOXED;
  }

  private static Holding expected(Graph graph) {
    if (graph.resultType().is(Domain.INTEGER)) {
      return Holding.LONG;
    }
    return graph.resultType().is(Domain.FLOAT) ? Holding.DOUBLE : Holding.BOXED;
  }

  private boolean fits(Plan checked) {
    int size = checked.ops().stream().mapToInt(OpEmitter::size).sum();
    return size + BYTES_PER_INPUT * inputs.size() <= ClassBuilder.METHOD_BUDGET;
  }

  Type returnType() {
    return result == null ? Type.INT_TYPE : result.type;
  }

  void write(ClassBuilder owner, GeneratorAdapter code, Code boxed) {
    if (plan != null) {
      Label giveUp = code.newLabel();
      runPlan(plan, new OpEmitter(owner, code, giveUp, false), code, giveUp);
      code.mark(giveUp);
    }
    runBoxed(owner, code, boxed);
    code.endMethod();
  }

  private void runPlan(Plan checked, OpEmitter ops, GeneratorAdapter code, Label giveUp) {
    ops.emitAll(
        checked,
        input -> {
          code.loadArg(Layout.columnOf(input.index()));
          ops.define(input);
        });
    Layout layout = checked.layout();
    if (result != null) {
      ops.load(checked.stored(Layout.value(layout.column(0))));
      Slot value = Slot.stored(code, result);
      // The least long is a number too, but only boxed code can return it.
      result.ifGaveUp(code, value.local, giveUp);
      code.loadLocal(value.local);
    } else if (layout.filters()) {
      Label holds = code.newLabel();
      ops.load(checked.stored(layout.holds()));
      code.push(0L);
      code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.NE, holds);
      code.push(Activation.FAILED);
      code.returnValue();
      code.mark(holds);
      code.push(Activation.ONLY);
    } else {
      code.push(Activation.ONLY);
    }
    code.returnValue();
  }

  // return toLong(value(BOXED, new Number[] {a, b}), GOAL);
  private void runBoxed(ClassBuilder owner, GeneratorAdapter code, Code boxed) {
    boolean unboxes = result == Holding.LONG || result == Holding.DOUBLE;
    code.loadThis();
    if (unboxes) {
      code.dup();
    }
    owner.push(code, boxed, Code.class);
    code.push(inputs.size());
    code.newArray(NUMBER);
    for (int i = 0; i < inputs.size(); i++) {
      code.dup();
      code.push(i);
      code.loadArg(i);
      code.valueOf(inputs.get(i).type);
      code.arrayStore(NUMBER);
    }
    code.invokeVirtual(
        owner.self,
        result == null
            ? method(int.class, "test", Code.class, Number[].class)
            : method(Number.class, "value", Code.class, Number[].class));
    if (unboxes) {
      owner.push(code, goal, Goal.Arithmetic.class);
      Type[] parameters = {NUMBER, Type.getType(Goal.Arithmetic.class)};
      String name = result == Holding.LONG ? "toLong" : "toDouble";
      code.invokeVirtual(owner.self, new Method(name, returnType(), parameters));
    }
    code.returnValue();
  }
}
