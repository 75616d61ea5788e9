package org.arithjit.codegen.exact;

import static org.arithjit.codegen.ClassBuilder.NUMBER;
import static org.arithjit.codegen.ClassBuilder.method;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.arithjit.analysis.Node;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.runtime.Binary;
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
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Emits the call of the runtime for one step. Where the operands are known to be {@code
 * BigInteger}s or {@code BigDecimal}s, it calls their domain's method directly.
 */
final class CallEmitter {
  private static final Type NUMBERS = Type.getType(Numbers.class);

  /** The last step for a caller who takes even a small integer as a {@code BigInteger}. */
  private static final Fitting AS_BIG_INTEGER = new Fitting(BigInteger.class);

  private final ClassBuilder owner;
  private final GeneratorAdapter code;
  private final NodeLocals locals;
  private final Limits limits;
  private final Runnable pushLimits;

  /** Takes the formula's limits, and what pushes those that the step under way needs. */
  CallEmitter(
      ClassBuilder owner,
      GeneratorAdapter code,
      NodeLocals locals,
      Limits limits,
      Runnable pushLimits) {
    this.owner = owner;
    this.code = code;
    this.locals = locals;
    this.limits = limits;
    this.pushLimits = pushLimits;
  }

  void compare(Node node) {
    owner.push(code, node.payload(), Comparison.class);
    loadWidening(node);
    Method test = method(boolean.class, "test", Number.class, Number.class);
    code.invokeVirtual(Type.getType(Comparison.class), test);
  }

  void apply(Node node) {
    Operation operation = node.operation();
    if (operation instanceof Integral && applyInDomain(node)) {
      return;
    } else if (node.applies(AS_BIG_INTEGER) && locals.isBigInteger(node.operand(0))) {
      locals.loadRaw(node.operand(0));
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
        locals.load(node.operand(i));
        code.arrayStore(NUMBER);
      }
    } else {
      if (operation instanceof Widening) {
        loadWidening(node);
      } else {
        node.operands().forEach(locals::load);
      }
      apply =
          kind == Unary.class
              ? method(Number.class, "apply", Number.class, Limits.class)
              : method(Number.class, "apply", Number.class, Number.class, Limits.class);
    }
    pushLimits.run();
    code.invokeInterface(Type.getType(kind), apply);
  }

  /** Calls one domain's method if the types allow it, and returns whether they did. */
  private boolean applyInDomain(Node node) {
    Node x = node.operand(0);
    Node y = node.operand(1);
    org.arithjit.analysis.Type widened = x.type().widen(y.type());
    boolean integers =
        widened.is(Domain.INTEGER) && (locals.isBigInteger(x) || locals.isBigInteger(y));
    if (!integers && !(widened.is(Domain.DECIMAL) && node.operation() instanceof Widening)) {
      return false;
    }
    Class<?> type = integers ? BigInteger.class : BigDecimal.class;
    Class<?> kind = integers ? Integral.class : Widening.class;
    owner.push(code, node.operation(), kind);
    loadAs(x, type);
    loadAs(y, type);
    pushLimits.run();
    code.invokeInterface(
        Type.getType(kind),
        integers
            ? method(type, "ofIntegers", type, type, Limits.class)
            : method(Number.class, "ofDecimals", type, type, Limits.class));
    if (node.type().is(Domain.INTEGER)) {
      locals.holdAsBigInteger(node);
    }
    return true;
  }

  /** A float constant comes as a decimal where it meets one, which saves converting it. */
  private void loadWidening(Node node, Node other) {
    if (!(node.isConstant() && node.payload() instanceof Double real && isWithinLimits(real))
        || !other.type().may(Domain.DECIMAL)) {
      locals.load(node);
      return;
    }
    locals.loadRaw(other);
    code.instanceOf(Type.getType(BigDecimal.class));
    locals.choose(
        () -> owner.push(code, Numbers.exact(real), Number.class), () -> locals.load(node));
  }

  private void loadWidening(Node node) {
    loadWidening(node.operand(0), node.operand(1));
    loadWidening(node.operand(1), node.operand(0));
  }

  private void loadAs(Node node, Class<?> type) {
    boolean integer = type == BigInteger.class;
    if (node.isConstant() && isWithinLimits((Number) node.payload())) {
      Number value = (Number) node.payload();
      owner.push(code, integer ? Numbers.toInteger(value) : Numbers.exact(value), type);
    } else if (integer ? locals.isBigInteger(node) : node.type().is(Domain.DECIMAL)) {
      locals.loadRaw(node);
      code.checkCast(Type.getType(type));
    } else if (integer) {
      locals.loadRaw(node);
      code.invokeStatic(NUMBERS, method(type, "toInteger", Number.class));
    } else {
      locals.loadRaw(node);
      pushLimits.run();
      code.invokeStatic(NUMBERS, method(type, "toDecimal", Number.class, Limits.class));
    }
  }

  /** A float's exact digits may pass a limit, which is an error only where they are used. */
  private boolean isWithinLimits(Number constant) {
    try {
      Numbers.toDecimal(constant, limits);
      return true;
    } catch (Fault fault) {
      return false;
    }
  }
}
