package org.arithjit.analysis;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.UndeclaredThrowableException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.arithjit.runtime.Domain;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Operation;

/** A user's function: one or more overloads of one name and arity. */
public final class CustomFunction implements Operation {
  private static final Map<Class<?>, Type> TYPES =
      Map.of(
          int.class, Type.INTEGER,
          long.class, Type.INTEGER,
          BigInteger.class, Type.INTEGER,
          double.class, Type.FLOAT,
          BigDecimal.class, Type.DECIMAL,
          Number.class, Type.ANY);

  private final String name;
  private final List<MethodHandle> overloads;

  /** The overloads again, each taking an {@code Object[]} and returning a {@code Number}. */
  private final List<MethodHandle> spreaders = new ArrayList<>();

  public CustomFunction(String name, MethodHandle handle) {
    this(name, List.of(requireNumeric(name, handle)));
  }

  private CustomFunction(String name, List<MethodHandle> overloads) {
    this.name = name;
    this.overloads = overloads;
    for (MethodHandle overload : overloads) {
      MethodType generic = overload.type().generic().changeReturnType(Number.class);
      spreaders.add(overload.asType(generic).asSpreader(Object[].class, generic.parameterCount()));
    }
  }

  private static MethodHandle requireNumeric(String name, MethodHandle handle) {
    MethodType type = handle.type();
    if (!TYPES.containsKey(type.returnType())
        || !TYPES.keySet().containsAll(type.parameterList())) {
      String allowed = "int, long, double, BigInteger, BigDecimal and Number";
      throw Fault.domain("signature", name, name + type + " may use only " + allowed);
    }
    if (Resolver.isControl(name, type.parameterCount())) {
      throw Fault.domain("signature", name, name + " is part of the syntax and cannot be replaced");
    }
    return handle;
  }

  public CustomFunction overload(CustomFunction later) {
    List<MethodHandle> all = new ArrayList<>(overloads);
    all.addAll(later.overloads);
    return new CustomFunction(name, all);
  }

  public String indicator() {
    return Evaluable.indicator(name, arity());
  }

  public List<MethodHandle> overloads() {
    return overloads;
  }

  Evaluable evaluable() {
    return new Evaluable(name, arity(), this, Typing.DECLARED, "A custom function.");
  }

  Type type() {
    return overloads.stream()
        .map(overload -> TYPES.get(overload.type().returnType()))
        .reduce(Type::or)
        .orElseThrow();
  }

  private int arity() {
    return overloads.get(0).type().parameterCount();
  }

  @Override
  public Number apply(Number[] operands, Limits limits) {
    int chosen = 0;
    // If no overload holds the operands, converting them for the last one says why.
    while (chosen < overloads.size() - 1 && !holds(overloads.get(chosen).type(), operands)) {
      chosen++;
    }
    Object[] arguments = new Object[operands.length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = convert(operands[i], overloads.get(chosen).type().parameterType(i), limits);
    }
    Number result;
    try {
      result = (Number) spreaders.get(chosen).invokeExact(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable checked) {
      throw new UndeclaredThrowableException(checked);
    }
    if (result instanceof Double real && !Double.isFinite(real)) {
      throw real.isNaN() ? Fault.undefined(name + " is not defined here") : Fault.floatOverflow();
    }
    return Numbers.input(result, limits);
  }

  private static boolean holds(MethodType type, Number[] operands) {
    for (int i = 0; i < operands.length; i++) {
      Class<?> parameter = type.parameterType(i);
      Number operand = operands[i];
      if ((parameter == BigInteger.class && Domain.of(operand) != Domain.INTEGER)
          || (parameter == long.class && !(operand instanceof Long))
          || (parameter == int.class && !(operand instanceof Long x && x == x.intValue()))) {
        return false;
      }
    }
    return true;
  }

  private static Number convert(Number operand, Class<?> parameter, Limits limits) {
    if (parameter == Number.class) {
      return operand;
    }
    if (parameter == double.class) {
      return Numbers.toFloat(operand);
    }
    Number fitted = new Fitting(parameter).apply(operand, limits);
    if (parameter == int.class) {
      return fitted.intValue();
    }
    return parameter == BigInteger.class ? Numbers.toInteger(fitted) : fitted;
  }
}
