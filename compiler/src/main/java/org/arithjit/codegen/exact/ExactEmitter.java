package org.arithjit.codegen.exact;

import static org.arithjit.codegen.ClassBuilder.NUMBER;
import static org.arithjit.codegen.ClassBuilder.OBJECT;
import static org.arithjit.codegen.ClassBuilder.method;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.flow.Schedule;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Emits a part of an exact path: it reads inputs, takes steps, and hands on the results. */
final class ExactEmitter implements Schedule.Writer<Node> {
  private static final Type NUMBERS = Type.getType(Numbers.class);
  private static final Type FAULT = Type.getType(Fault.class);
  private static final Type LIMITS = Type.getType(Limits.class);

  private final Graph graph;
  private final Source source;
  private final String isOrdinary;
  private final Growth growth;
  private final ClassBuilder owner;
  private final GeneratorAdapter code;
  private final NodeLocals locals;
  private final CallEmitter calls;

  /** The span of the call under way, packed into one local for the handler. */
  private final int span;

  /** The local of the limits, which are lifted until an input is not ordinary. */
  private final int binding;

  /** Whether those are enough for the node under way. */
  private boolean roomy;

  // The locals of what a Segment takes.
  private final int arguments;
  private final int frame;
  private final int results;

  /** Takes the arguments, the frame and the results off the stack. */
  ExactEmitter(Graph graph, Inputs inputs, ClassBuilder owner, GeneratorAdapter code) {
    this.graph = graph;
    this.source = inputs.source();
    this.isOrdinary = inputs.large() ? "isOrdinaryLarge" : "isOrdinary";
    this.growth = new Growth(graph.formula().limits());
    this.owner = owner;
    this.code = code;
    this.locals = new NodeLocals(owner, code);
    this.calls = new CallEmitter(owner, code, locals, graph.formula().limits(), this::pushLimits);
    results = keep(code, Number[].class);
    frame = keep(code, Number[].class);
    code.checkCast(Type.getType(source.type));
    arguments = keep(code, source.type);
    owner.push(code, graph.formula().limits().lifted(), Limits.class);
    binding = keep(code, Limits.class);
    code.push(-1L);
    span = keep(code, long.class);
  }

  private static int keep(GeneratorAdapter code, Class<?> type) {
    int local = code.newLocal(Type.getType(type));
    code.storeLocal(local);
    return local;
  }

  void loadParameters() {
    code.loadLocal(arguments);
    code.loadLocal(frame);
    code.loadLocal(results);
  }

  // try { ... } catch (Fault fault) { throw fault.at(start, end); }
  /** Takes the point to start at off the stack. */
  void emit(Schedule<Node> schedule, int part) {
    Label start = code.newLabel();
    Label handler = code.newLabel();
    code.visitTryCatchBlock(start, handler, handler, FAULT.getInternalName());
    code.mark(start);
    schedule.write(part, code, this);
    code.mark(handler);
    code.loadLocal(span);
    code.push(32);
    code.math(GeneratorAdapter.SHR, Type.LONG_TYPE);
    code.cast(Type.LONG_TYPE, Type.INT_TYPE);
    code.loadLocal(span);
    code.cast(Type.LONG_TYPE, Type.INT_TYPE);
    code.invokeVirtual(FAULT, method(Fault.class, "at", int.class, int.class));
    code.throwException();
    code.endMethod();
  }

  @Override
  public void clear(Node node) {
    code.visitInsn(node.isNumber() ? Opcodes.ACONST_NULL : Opcodes.ICONST_0);
    locals.define(node);
  }

  // In the frame, a truth value is any number, or null for false.
  @Override
  public void fetch(Node node, int slot) {
    if (slot >= 0) {
      growth.forget(node);
      code.loadLocal(frame);
      code.push(slot);
      code.arrayLoad(NUMBER);
      if (!node.isNumber()) {
        code.instanceOf(NUMBER);
      }
      locals.define(node);
    }
  }

  @Override
  public void pass(Node node, int slot) {
    code.loadLocal(frame);
    code.push(slot);
    load(node);
    if (!node.isNumber()) {
      locals.choose(
          () -> owner.push(code, 1L, Number.class), () -> code.visitInsn(Opcodes.ACONST_NULL));
    }
    code.arrayStore(NUMBER);
  }

  @Override
  public void compute(Node node) {
    if (node.kind() == Node.Kind.RESULT || node.kind() == Node.Kind.OUTCOME) {
      finish(node);
      return;
    }
    push(node);
    // A conditional may pick a value that was skipped, and null cannot be made canonical then.
    if (node.when() != null) {
      locals.makeCanonical(node);
    }
    locals.define(node);
  }

  @Override
  public void assign(Node variable, Node value) {
    growth.choose(variable, value);
    load(value);
    code.checkCast(NUMBER);
    locals.define(variable);
  }

  private void push(Node node) {
    roomy = growth.take(node);
    switch (node.kind()) {
      case VARIABLE -> variable(node);
      case APPLY -> {
        place(node);
        calls.apply(node);
      }
      case COMPARE -> {
        place(node);
        calls.compare(node);
      }
      case SELECT -> select(node);
      case PRESENT -> source.isPresent(code, arguments, node.index());
      case NOT -> {
        load(node.operand(0));
        code.not();
      }
      default -> {
        node.operands().forEach(this::load);
        boolean and = node.kind() == Node.Kind.AND;
        code.math(and ? GeneratorAdapter.AND : GeneratorAdapter.OR, Type.INT_TYPE);
      }
    }
  }

  private void variable(Node node) {
    place(node);
    source.load(code, arguments, node.index());
    if (roomy) {
      // if (!Limits.isOrdinary(x)) binding = limits;
      Label ordinary = code.newLabel();
      code.dup();
      code.invokeStatic(LIMITS, method(boolean.class, isOrdinary, Number.class));
      code.ifZCmp(GeneratorAdapter.NE, ordinary);
      owner.push(code, graph.formula().limits(), Limits.class);
      code.storeLocal(binding);
      code.mark(ordinary);
    }
    pushLimits();
    if (graph.shapes().get(node.index()).form() == Shape.Form.BIG_INTEGER) {
      code.invokeStatic(
          NUMBERS, method(BigInteger.class, "inputInteger", Number.class, Limits.class));
      locals.holdAsBigInteger(node);
    } else if (node.type().is(Domain.DECIMAL)) {
      code.invokeStatic(
          NUMBERS, method(BigDecimal.class, "inputDecimal", Number.class, Limits.class));
    } else {
      code.invokeStatic(NUMBERS, method(Number.class, "input", Number.class, Limits.class));
    }
  }

  private void select(Node node) {
    load(node.operand(0));
    locals.choose(() -> load(node.operand(1)), () -> load(node.operand(2)));
  }

  /** Stores or returns a result, or returns the outcome, if its condition holds. */
  private void finish(Node node) {
    Label absent = code.newLabel();
    load(node.operand(node.operands().size() - 1));
    code.ifZCmp(GeneratorAdapter.EQ, absent);
    if (node != graph.last()) {
      code.loadLocal(results);
      code.push(node.index());
      load(node.operand(0));
      code.arrayStore(NUMBER);
      code.mark(absent);
      return;
    }
    if (node.kind() == Node.Kind.RESULT) {
      load(node.operand(0));
    } else {
      code.loadLocal(results);
    }
    code.returnValue();
    code.mark(absent);
    code.getStatic(Type.getType(Code.class), "FAILED", OBJECT);
    code.returnValue();
  }

  @Override
  public void load(Node node) {
    locals.load(node);
  }

  private void place(Node node) {
    code.push((long) node.origin().start() << 32 | Integer.toUnsignedLong(node.origin().end()));
    code.storeLocal(span);
  }

  private void pushLimits() {
    if (roomy) {
      code.loadLocal(binding);
    } else {
      owner.push(code, graph.formula().limits(), Limits.class);
    }
  }
}
