package org.arithjit.codegen.exact;

import static org.arithjit.codegen.ClassBuilder.NUMBER;
import static org.arithjit.codegen.ClassBuilder.OBJECT;
import static org.arithjit.codegen.ClassBuilder.method;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.flow.Schedule;
import org.arithjit.runtime.Binary;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Comparison;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.Integral;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Operation;
import org.arithjit.runtime.Unary;
import org.arithjit.runtime.Widening;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Emits a part of an exact path: a call of the runtime for each node. Where the operands are known
 * to be {@code BigInteger}s or {@code BigDecimal}s, it calls their domain's method directly.
 */
final class ExactEmitter implements Schedule.Writer<Node> {
  private static final Type NUMBERS = Type.getType(Numbers.class);
  private static final Type FAULT = Type.getType(Fault.class);
  private static final Type LIMITS = Type.getType(Limits.class);

  /** The last step for a caller who takes even a small integer as a {@code BigInteger}. */
  private static final Fitting AS_BIG_INTEGER = new Fitting(BigInteger.class);

  private final Graph graph;
  private final Source source;
  private final String isOrdinary;
  private final Growth growth;
  private final ClassBuilder owner;
  private final GeneratorAdapter code;
  private final Map<Node, Integer> locals = new HashMap<>();

  /** Integers that are held as a {@code BigInteger} even when they are small. */
  private final Set<Node> uncanonical = new HashSet<>();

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
    define(node);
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
      define(node);
    }
  }

  @Override
  public void pass(Node node, int slot) {
    code.loadLocal(frame);
    code.push(slot);
    load(node);
    if (!node.isNumber()) {
      choose(() -> owner.push(code, 1L, Number.class), () -> code.visitInsn(Opcodes.ACONST_NULL));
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
    if (node.when() != null && uncanonical.remove(node)) {
      canonicalize();
    }
    define(node);
  }

  @Override
  public void assign(Node variable, Node value) {
    growth.choose(variable, value);
    load(value);
    code.checkCast(NUMBER);
    define(variable);
  }

  private void define(Node node) {
    Type type = node.isNumber() ? NUMBER : Type.BOOLEAN_TYPE;
    code.storeLocal(locals.computeIfAbsent(node, unused -> code.newLocal(type)));
  }

  private void push(Node node) {
    roomy = growth.take(node);
    switch (node.kind()) {
      case VARIABLE -> variable(node);
      case APPLY -> apply(node);
      case COMPARE -> {
        place(node);
        owner.push(code, node.payload(), Comparison.class);
        loadWidening(node);
        Method test = method(boolean.class, "test", Number.class, Number.class);
        code.invokeVirtual(Type.getType(Comparison.class), test);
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
      uncanonical.add(node);
    } else if (node.type().is(Domain.DECIMAL)) {
      code.invokeStatic(
          NUMBERS, method(BigDecimal.class, "inputDecimal", Number.class, Limits.class));
    } else {
      code.invokeStatic(NUMBERS, method(Number.class, "input", Number.class, Limits.class));
    }
  }

  private void apply(Node node) {
    place(node);
    Operation operation = node.operation();
    if (operation instanceof Integral && applyInDomain(node)) {
      return;
    } else if (node.applies(AS_BIG_INTEGER) && uncanonical.contains(node.operand(0))) {
      loadRaw(node.operand(0));
      return;
    }
    Class<?> kind =
        operation instanceof Unary
            ? Unary.class
            : operation instanceof Binary ? Binary.class : Operation.class;
    owner.push(code, operation, kind);
    Method apply = method(Number.class, "apply", Number[].class, Limits.class);
    if (kind == Operation.class) {
      code.push(node.operands().size());
      code.newArray(NUMBER);
      for (int i = 0; i < node.operands().size(); i++) {
        code.dup();
        code.push(i);
        load(node.operand(i));
        code.arrayStore(NUMBER);
      }
    } else {
      if (operation instanceof Widening) {
        loadWidening(node);
      } else {
        node.operands().forEach(this::load);
      }
      apply =
          kind == Unary.class
              ? method(Number.class, "apply", Number.class, Limits.class)
              : method(Number.class, "apply", Number.class, Number.class, Limits.class);
    }
    pushLimits();
    code.invokeInterface(Type.getType(kind), apply);
  }

  /** Calls one domain's method if the types allow it, and returns whether they did. */
  private boolean applyInDomain(Node node) {
    Node x = node.operand(0);
    Node y = node.operand(1);
    org.arithjit.analysis.Type widened = x.type().widen(y.type());
    boolean integers =
        widened.is(Domain.INTEGER) && (uncanonical.contains(x) || uncanonical.contains(y));
    if (!integers && !(widened.is(Domain.DECIMAL) && node.operation() instanceof Widening)) {
      return false;
    }
    Class<?> type = integers ? BigInteger.class : BigDecimal.class;
    Class<?> kind = integers ? Integral.class : Widening.class;
    owner.push(code, node.operation(), kind);
    loadAs(x, type);
    loadAs(y, type);
    pushLimits();
    code.invokeInterface(
        Type.getType(kind),
        integers
            ? method(type, "ofIntegers", type, type, Limits.class)
            : method(Number.class, "ofDecimals", type, type, Limits.class));
    if (node.type().is(Domain.INTEGER)) {
      uncanonical.add(node);
    }
    return true;
  }

  /** A float constant comes as a decimal where it meets one, which saves converting it. */
  private void loadWidening(Node node, Node other) {
    if (!(node.isConstant() && node.payload() instanceof Double real && isWithinLimits(real))
        || !other.type().may(Domain.DECIMAL)) {
      load(node);
      return;
    }
    loadRaw(other);
    code.instanceOf(Type.getType(BigDecimal.class));
    choose(() -> owner.push(code, Numbers.exact(real), Number.class), () -> load(node));
  }

  private void loadWidening(Node node) {
    loadWidening(node.operand(0), node.operand(1));
    loadWidening(node.operand(1), node.operand(0));
  }

  private void select(Node node) {
    load(node.operand(0));
    choose(() -> load(node.operand(1)), () -> load(node.operand(2)));
  }

  /** Replaces a truth value on the stack with one of two numbers. */
  private void choose(Runnable then, Runnable otherwise) {
    Label second = code.newLabel();
    Label end = code.newLabel();
    code.ifZCmp(GeneratorAdapter.EQ, second);
    then.run();
    code.checkCast(NUMBER);
    code.goTo(end);
    code.mark(second);
    otherwise.run();
    code.checkCast(NUMBER);
    code.mark(end);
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

  /** Pushes a truth value, or a canonical number. */
  @Override
  public void load(Node node) {
    loadRaw(node);
    if (uncanonical.contains(node)) {
      canonicalize();
    }
  }

  private void canonicalize() {
    code.checkCast(Type.getType(BigInteger.class));
    code.invokeStatic(NUMBERS, method(Number.class, "integer", BigInteger.class));
  }

  private void loadAs(Node node, Class<?> type) {
    boolean integer = type == BigInteger.class;
    if (node.isConstant() && isWithinLimits((Number) node.payload())) {
      Number value = (Number) node.payload();
      owner.push(code, integer ? Numbers.toInteger(value) : Numbers.exact(value), type);
    } else if (integer ? uncanonical.contains(node) : node.type().is(Domain.DECIMAL)) {
      loadRaw(node);
      code.checkCast(Type.getType(type));
    } else if (integer) {
      loadRaw(node);
      code.invokeStatic(NUMBERS, method(type, "toInteger", Number.class));
    } else {
      loadRaw(node);
      pushLimits();
      code.invokeStatic(NUMBERS, method(type, "toDecimal", Number.class, Limits.class));
    }
  }

  /** A float's exact digits may pass a limit, which is an error only where they are used. */
  private boolean isWithinLimits(Number constant) {
    try {
      Numbers.toDecimal(constant, graph.formula().limits());
      return true;
    } catch (Fault fault) {
      return false;
    }
  }

  private void loadRaw(Node node) {
    Integer local = locals.get(node);
    if (local != null) {
      code.loadLocal(local);
    } else if (node.kind() == Node.Kind.CONSTANT) {
      owner.push(code, node.payload(), Number.class);
    } else {
      code.push(node.isTrue());
    }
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
