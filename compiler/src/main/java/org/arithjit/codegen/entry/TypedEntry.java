package org.arithjit.codegen.entry;

import static org.arithjit.codegen.ClassBuilder.NUMBER;
import static org.arithjit.codegen.ClassBuilder.method;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.ir.Plan;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Numbers;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** The entry that implements a functional interface, whose formula already fits its result. */
public final class TypedEntry extends Entry {
  private static final Type BIG_INTEGER = Type.getType(BigInteger.class);
  private static final Method TO_INTEGER = method(BigInteger.class, "toInteger", Number.class);

  private final Class<?> supertype;
  private final String name;
  private final MethodType erased;
  private final Class<?> result;
  private final Function<Fault, RuntimeException> reporter;

  /**
   * Makes the entry of one method.
   *
   * @param result the result's type once any type variable is filled in
   * @param reporter makes the public exception, since no API class stands before the caller
   */
  public TypedEntry(
      Class<?> supertype,
      String name,
      MethodType erased,
      Class<?> result,
      List<Shape> shapes,
      Function<Fault, RuntimeException> reporter) {
    super(shapes);
    this.supertype = supertype;
    this.name = name;
    this.erased = erased;
    this.result = result;
    this.reporter = reporter;
  }

  @Override
  Class<?> supertype() {
    return supertype;
  }

  @Override
  Method entryPoint() {
    return new Method(name, erased.toMethodDescriptorString());
  }

  @Override
  public boolean isBoxed(int variable) {
    return shapes.get(variable).form() == Shape.Form.BIG_INTEGER;
  }

  @Override
  int size(int results) {
    return 24 * shapes.size();
  }

  @Override
  void checkShapes(Body body) {
    for (int i = 0; i < shapes.size(); i++) {
      if (shapes.get(i).form() == Shape.Form.BIG_INTEGER) {
        body.code().loadArg(i);
        body.code().ifNull(body.giveUp());
      }
    }
  }

  @Override
  Class<?> loadInput(Body body, int variable) {
    Class<?> type = erased.parameterType(variable);
    body.code().loadArg(variable);
    if (type == int.class) {
      body.code().cast(Type.INT_TYPE, Type.LONG_TYPE);
    } else if (!type.isPrimitive()) {
      body.code().checkCast(BIG_INTEGER);
      return BigInteger.class;
    }
    return type;
  }

  @Override
  void returnResults(Body body, Plan plan) {
    GeneratorAdapter code = body.code();
    if (result == boolean.class) {
      loadHolds(body, plan);
      code.cast(Type.LONG_TYPE, Type.INT_TYPE);
      code.math(GeneratorAdapter.NEG, Type.INT_TYPE);
      boxIfErased(code);
    } else if (result.isPrimitive()) {
      boolean real = load(body, plan, 0).form() == Shape.Form.DOUBLE;
      code.cast(real ? Type.DOUBLE_TYPE : Type.LONG_TYPE, Type.getType(result));
      boxIfErased(code);
    } else if (result == BigInteger.class && plan.layout().results().get(0).isWide()) {
      box(body, plan, 0);
      code.invokeStatic(Type.getType(Numbers.class), TO_INTEGER);
    } else if (result == BigInteger.class) {
      load(body, plan, 0);
      code.invokeStatic(BIG_INTEGER, method(BigInteger.class, "valueOf", long.class));
    } else {
      box(body, plan, 0);
      code.checkCast(Type.getType(result));
    }
    code.returnValue();
  }

  // try { ... } catch (Fault fault) { throw reporter.apply(fault); }
  @Override
  void returnFallback(ClassBuilder owner, GeneratorAdapter code, Code fallback) {
    Label start = code.newLabel();
    Label handler = code.newLabel();
    code.visitTryCatchBlock(start, handler, handler, Type.getInternalName(Fault.class));
    code.mark(start);
    returnResult(owner, code, fallback);
    code.mark(handler);
    owner.push(code, reporter, Function.class);
    code.swap();
    code.invokeInterface(Type.getType(Function.class), method(Object.class, "apply", Object.class));
    code.checkCast(Type.getType(RuntimeException.class));
    code.throwException();
  }

  // return (Result) fallback.target().run(new Number[] {a, b});
  private void returnResult(ClassBuilder owner, GeneratorAdapter code, Code fallback) {
    pushTarget(owner, code, fallback);
    code.push(shapes.size());
    code.newArray(NUMBER);
    for (int i = 0; i < shapes.size(); i++) {
      code.dup();
      code.push(i);
      boxArgument(code, i);
      code.arrayStore(NUMBER);
    }
    code.invokeVirtual(CODE, RUN);
    if (result == boolean.class) {
      code.invokeStatic(CODE, method(boolean.class, "held", Object.class));
      boxIfErased(code);
    } else if (result.isPrimitive()) {
      code.unbox(Type.getType(result));
      boxIfErased(code);
    } else if (result == BigInteger.class) {
      code.checkCast(NUMBER);
      code.invokeStatic(Type.getType(Numbers.class), TO_INTEGER);
    } else {
      code.checkCast(Type.getType(result));
    }
    code.returnValue();
  }

  private void boxArgument(GeneratorAdapter code, int index) {
    Class<?> type = erased.parameterType(index);
    code.loadArg(index);
    if (!type.isPrimitive()) {
      code.checkCast(NUMBER);
    } else if (shapes.get(index).form() == Shape.Form.SCALED) {
      code.push(shapes.get(index).scale());
      Method valueOf = method(BigDecimal.class, "valueOf", long.class, int.class);
      code.invokeStatic(Type.getType(BigDecimal.class), valueOf);
    } else {
      code.valueOf(Type.getType(type));
    }
  }

  /** A generic interface takes a {@code Long} or a {@code Boolean} where we have the primitive. */
  private void boxIfErased(GeneratorAdapter code) {
    if (!erased.returnType().isPrimitive()) {
      code.valueOf(Type.getType(result));
    }
  }
}
