package org.arithjit.codegen.entry;

import static org.arithjit.codegen.ClassBuilder.method;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.scalar.OpEmitter;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Plan;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Longs;
import org.arithjit.runtime.Scaled;
import org.arithjit.runtime.Wide;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * How one kind of caller passes inputs to scalar code and takes its results. The class has a method
 * for each plan, which calls the next when it gives up, and a last one that calls the fallback.
 */
public abstract class Entry {
  static final Method RUN = method(Object.class, "run", Object.class);
  static final Type CODE = Type.getType(Code.class);
  static final Type SCALED = Type.getType(Scaled.class);
  private static final Type WIDE = Type.getType(Wide.class);

  /** So many ops take about as long as a shut {@link Gate} takes to turn a call away. */
  private static final int CHEAP_OPS = 8;

  /** Other guards than overflow checks seldom fail, but an estimate's may, after this many ops. */
  private static final int MANY_OPS = 64;

  /** The method being written, and where it goes when it gives up or meets other shapes. */
  record Body(ClassBuilder owner, GeneratorAdapter code, OpEmitter ops, Label giveUp, Label miss) {}

  final List<Shape> shapes;

  Entry(List<Shape> shapes) {
    this.shapes = shapes;
  }

  /** Unless an entry says otherwise, its class is a link in a chain. */
  Class<?> supertype() {
    return Link.class;
  }

  Method entryPoint() {
    return RUN;
  }

  /** The most bytes that reading the inputs and returning this many results can take. */
  abstract int size(int results);

  /** Jumps to {@code miss} unless the inputs have this entry's shapes. */
  abstract void checkShapes(Body body);

  /** Pushes an input as its primitive, or as its {@code BigInteger} or {@code BigDecimal}. */
  abstract Class<?> loadInput(Body body, int variable);

  abstract void returnResults(Body body, Plan plan);

  /** Returns what the fallback gives for the inputs. */
  void returnFallback(ClassBuilder owner, GeneratorAdapter code, Code fallback) {
    pushTarget(owner, code, fallback);
    code.loadArg(0);
    code.invokeVirtual(CODE, RUN);
    code.returnValue();
  }

  static void pushTarget(ClassBuilder owner, GeneratorAdapter code, Code fallback) {
    owner.push(code, fallback, Code.class);
    code.invokeVirtual(CODE, method(Code.class, "target"));
  }

  /** Whether reading the inputs alone fits in one method. */
  public boolean fits() {
    return size(0) <= ClassBuilder.METHOD_BUDGET;
  }

  /** Whether a plan fits in one method of this entry. */
  public boolean fits(Plan plan) {
    int size = size(plan.layout().results().size()) + GateEmitter.SIZE;
    for (Op op : plan.ops()) {
      size += OpEmitter.size(op);
    }
    return size <= ClassBuilder.METHOD_BUDGET;
  }

  /** Whether a variable comes as a {@code BigInteger} or a {@code BigDecimal}. */
  public abstract boolean isBoxed(int variable);

  /**
   * Generates a class that tries each plan in turn, then any later ones, and then the fallback.
   *
   * @param later gives more plans when these first give up, for a class of their own
   */
  public Blueprint generate(List<Plan> plans, @Nullable Supplier<List<Plan>> later, Code fallback) {
    return generate(null, plans, later, fallback);
  }

  /** Generates the class for calls that have come past a gate, if there is one. */
  private Blueprint generate(
      @Nullable Gate past, List<Plan> plans, @Nullable Supplier<List<Plan>> later, Code fallback) {
    ClassBuilder owner = new ClassBuilder("FastPath", supertype());
    Gate latest = past;
    Method current = entryPoint();
    int access = Opcodes.ACC_PUBLIC;
    for (int i = 0; i == 0 || i < plans.size(); i++) {
      // The names cannot be Java's, so none clashes with a method of the user's interface.
      Method next =
          new Method(i + 1 < plans.size() ? "tier-" + (i + 2) : "give-up", current.getDescriptor());
      Plan plan = i < plans.size() ? plans.get(i) : null;
      Gate gate = plan != null && losesMuch(plan) ? new Gate(latest) : null;
      tier(owner, owner.begin(access, current), plan, gate, next);
      latest = gate != null ? gate : latest;
      current = next;
      access = Opcodes.ACC_PRIVATE;
    }
    GeneratorAdapter code = owner.begin(access, current);
    if (later == null) {
      returnFallback(owner, code, fallback);
    } else {
      Gate last = latest;
      new Sequel(() -> generate(last, later.get(), null, fallback), entryPoint()).call(owner, code);
    }
    code.endMethod();
    return owner.finish();
  }

  private void tier(
      ClassBuilder owner,
      GeneratorAdapter code,
      @Nullable Plan plan,
      @Nullable Gate behind,
      Method next) {
    Label giveUp = code.newLabel();
    Body body =
        new Body(owner, code, new OpEmitter(owner, code, giveUp, false), giveUp, new Label());
    GateEmitter gate = behind == null ? null : new GateEmitter(behind, owner, code);
    Label passOn = code.newLabel();
    checkShapes(body);
    if (gate != null) {
      gate.enter(passOn);
    }
    if (plan != null) {
      body.ops.emitAll(plan, input -> read(body, input, plan.layout()));
      if (gate != null) {
        gate.answered();
      }
      returnResults(body, plan);
    }
    code.mark(giveUp);
    if (gate != null) {
      gate.missed();
    }
    code.mark(passOn);
    code.loadThis();
    code.loadArgs();
    code.invokeVirtual(owner.self, next);
    code.returnValue();
    if (supertype() == Link.class && !shapes.isEmpty()) {
      // return this.next.run(input);
      code.mark(body.miss);
      code.loadThis();
      code.getField(Type.getType(Link.class), "next", CODE);
      code.loadArg(0);
      code.invokeVirtual(CODE, RUN);
      code.returnValue();
    }
    code.endMethod();
  }

  /** Whether the work that a plan may do before a value proves too wide costs more than a gate. */
  private boolean losesMuch(Plan plan) {
    int work = 0;
    for (Op op : plan.ops()) {
      boolean input = op.code() == Opcode.INPUT;
      if (input
          ? isSlowToRead(Layout.columnOf(op.index()), plan.layout())
          : (op.isChecked() && work > CHEAP_OPS)
              || (op.code() == Opcode.REQUIRE && work > MANY_OPS)) {
        return true;
      }
      work += input || op.isConstant() ? 0 : 1;
    }
    return false;
  }

  /** A {@code BigInteger} remembers its length, so it is quick to say that it is no long. */
  private boolean isSlowToRead(int variable, Layout layout) {
    return isBoxed(variable) && !layout.inputs().get(variable).equals(Shape.BIG_INTEGER);
  }

  // long x = Scaled.unscaled(boxed); if (x == GAVE_UP) give up
  private void read(Body body, Op input, Layout layout) {
    int variable = Layout.columnOf(input.index());
    Class<?> loaded = loadInput(body, variable);
    boolean wide = layout.inputs().get(variable).isWide();
    boolean low = wide && input.index() == Layout.value(variable);
    if (!loaded.isPrimitive()) {
      String name = low ? "low" : wide ? "high" : "unscaled";
      body.code.invokeStatic(wide ? WIDE : SCALED, method(long.class, name, loaded));
    }
    body.ops.define(input);
    if (loaded.isPrimitive() || low) {
      return;
    }
    body.ops.load(input);
    body.code.push(Longs.GAVE_UP);
    body.code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.EQ, body.giveUp);
  }

  /** Pushes a result as its lane holds it, and returns its shape. */
  static Shape load(Body body, Plan plan, int result) {
    body.ops.load(plan.stored(Layout.value(plan.layout().column(result))));
    return plan.layout().results().get(result);
  }

  /** Pushes a result as a canonical number. */
  static void box(Body body, Plan plan, int result) {
    Shape shape = load(body, plan, result);
    if (shape.isWide()) {
      int column = plan.layout().column(result);
      body.ops.load(plan.stored(Layout.upper(column)));
      body.code.push(shape.scale());
      if (shape.isMixed()) {
        body.ops.load(plan.stored(Layout.ownScale(column)));
      } else {
        body.code.push((long) shape.ownScale());
      }
      body.code.invokeStatic(
          WIDE, method(Number.class, "box", long.class, long.class, int.class, long.class));
      return;
    }
    switch (shape.form()) {
      case LONG -> body.code.valueOf(Type.LONG_TYPE);
      case DOUBLE -> body.code.valueOf(Type.DOUBLE_TYPE);
      case SCALED -> {
        body.code.push(shape.scale());
        Method valueOf = method(BigDecimal.class, "valueOf", long.class, int.class);
        body.code.invokeStatic(Type.getType(BigDecimal.class), valueOf);
      }
      case LONG_OR_DOUBLE -> {
        body.ops.load(plan.stored(Layout.ownScale(plan.layout().column(result))));
        body.code.invokeStatic(SCALED, method(Number.class, "box", double.class, long.class));
      }
      default -> {
        body.code.push(shape.scale());
        body.ops.load(plan.stored(Layout.ownScale(plan.layout().column(result))));
        body.code.invokeStatic(
            SCALED, method(Number.class, "box", long.class, int.class, long.class));
      }
    }
  }

  /** Pushes -1 where the conditions hold, else 0. */
  static void loadHolds(Body body, Plan plan) {
    if (plan.layout().filters()) {
      body.ops.load(plan.stored(plan.layout().holds()));
    } else {
      body.code.push(-1L);
    }
  }

  // if (holds == 0) return FAILED;
  static void returnIfFailed(Body body, Plan plan) {
    Label held = body.code.newLabel();
    loadHolds(body, plan);
    body.code.push(0L);
    body.code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.NE, held);
    returnOutcome(body.code, "FAILED");
    body.code.mark(held);
  }

  static void returnOutcome(GeneratorAdapter code, String name) {
    code.getStatic(CODE, name, ClassBuilder.OBJECT);
    code.returnValue();
  }
}
