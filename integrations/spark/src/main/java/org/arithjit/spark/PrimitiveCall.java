package org.arithjit.spark;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.Expression;
import org.arithjit.NumberType;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/**
 * An expression compiled to take a row as an array of longs: integers, unscaled decimals and the
 * bits of doubles. The engine implements an interface, so one is made to fit the columns.
 */
final class PrimitiveCall {
  /** A method has 255 slots for parameters, and a long or a double takes two. */
  static final int MAX_INPUTS = 120;

  private static final String METHOD = "apply";

  private final MethodHandle handle;
  private final boolean boxesResult;

  /** Compiles for a result of {@code long}, {@code double}, {@code boolean} or {@code Number}. */
  PrimitiveCall(Expression expression, List<NumberType> inputs, Class<?> result) {
    Map<String, Integer> scales = new HashMap<>();
    MethodType type = methodType(result);
    for (int i = 0; i < inputs.size(); i++) {
      String name = expression.variables().get(i);
      inputs.get(i).scale().ifPresent(scale -> scales.put(name, scale));
      boolean isDouble = inputs.get(i).equals(NumberType.DOUBLE);
      type = type.appendParameterTypes(isDouble ? double.class : long.class);
    }
    Class<?> face = new InterfaceLoader().define(type);
    Object code = expression.compileScaled(face, scales);
    try {
      handle = onBits(MethodHandles.publicLookup().findVirtual(face, METHOD, type).bindTo(code));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot call " + type, e);
    }
    boxesResult = !result.isPrimitive();
  }

  boolean boxesResult() {
    return boxesResult;
  }

  /** Returns an integer, an unscaled decimal, the bits of a double, or 1 for true. */
  long bits(long[] row) {
    try {
      return (long) handle.invokeExact(row);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  Number number(long[] row) {
    try {
      return (Number) handle.invokeExact(row);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  // The interface declares no checked exception.
  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }

  private static MethodHandle onBits(MethodHandle typed) throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    MethodHandle fromBits =
        lookup.findStatic(Double.class, "longBitsToDouble", methodType(double.class, long.class));
    MethodHandle toBits =
        lookup.findStatic(
            Double.class, "doubleToRawLongBits", methodType(long.class, double.class));
    MethodType type = typed.type();
    MethodHandle[] filters = new MethodHandle[type.parameterCount()];
    for (int i = 0; i < filters.length; i++) {
      if (type.parameterType(i) == double.class) {
        filters[i] = fromBits;
      }
    }
    MethodHandle spread =
        MethodHandles.filterArguments(typed, 0, filters).asSpreader(long[].class, filters.length);
    if (type.returnType() == double.class) {
      return MethodHandles.filterReturnValue(spread, toBits);
    }
    return type.returnType() == boolean.class
        ? MethodHandles.explicitCastArguments(spread, methodType(long.class, long[].class))
        : spread;
  }

  /** Holds one interface, so that it unloads with the code that implements it. */
  private static final class InterfaceLoader extends ClassLoader {
    InterfaceLoader() {
      super(PrimitiveCall.class.getClassLoader());
    }

    Class<?> define(MethodType type) {
      int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT;
      String name = "org/arithjit/spark/RowFunction";
      ClassWriter writer = new ClassWriter(0);
      writer.visit(
          Opcodes.V17, access | Opcodes.ACC_INTERFACE, name, null, "java/lang/Object", null);
      writer.visitMethod(access, METHOD, type.toMethodDescriptorString(), null, null).visitEnd();
      byte[] bytes = writer.toByteArray();
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
