package org.arithjit.codegen.loop;

import org.arithjit.codegen.ClassBuilder;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Spells out calls of the Vector API, on the preferred vectors of longs and of doubles. */
final class VectorCalls {
  static final Type VECTOR = api("Vector");
  static final Type LONGS = api("LongVector");
  static final Type DOUBLES = api("DoubleVector");
  static final Type UNARY = api("VectorOperators$Unary");
  static final Type BINARY = api("VectorOperators$Binary");
  static final Type TERNARY = api("VectorOperators$Ternary");
  static final Type ASSOCIATIVE = api("VectorOperators$Associative");

  private static final Type INTS = api("IntVector");
  private static final Type CONVERSION = api("VectorOperators$Conversion");
  private static final Type MASK = api("VectorMask");
  private static final Type SPECIES = api("VectorSpecies");
  private static final Type OPERATORS = api("VectorOperators");
  private static final Method CAST = ClassBuilder.method(Object.class, "cast", Object.class);

  private final ClassBuilder owner;
  private final GeneratorAdapter code;

  VectorCalls(ClassBuilder owner, GeneratorAdapter code) {
    this.owner = owner;
    this.code = code;
  }

  /** Returns a new local that has a long or a double in every lane. */
  int constant(Number value) {
    return broadcast(value instanceof Double ? DOUBLES : LONGS, () -> code.visitLdcInsn(value));
  }

  /**
   * As {@link #constant}, for a vector that a loop carries. If C2 sees that it starts as another
   * does, it often keeps it in memory, and each turn waits for the one before. An array hides that.
   */
  int start(Number value) {
    Type vector = value instanceof Double ? DOUBLES : LONGS;
    Object cell = value instanceof Double real ? new double[] {real} : new long[] {(long) value};
    return broadcast(
        vector,
        () -> {
          owner.push(code, cell, cell.getClass());
          code.push(0);
          code.arrayLoad(element(vector));
        });
  }

  private int broadcast(Type vector, Runnable value) {
    pushSpecies(vector);
    value.run();
    code.invokeStatic(
        vector, new Method("broadcast", vector, new Type[] {SPECIES, element(vector)}));
    return keep(vector, code.newLocal(vector));
  }

  /** Reads from the array and the index that {@code place} pushes. */
  void read(Type vector, Runnable place) {
    pushSpecies(vector);
    place.run();
    fromArray(vector, array(vector));
  }

  // ones.blend(0, VectorMask.fromArray(species, nulls, row))
  void readMask(int ones, Runnable place) {
    code.loadLocal(ones);
    code.push(0L);
    pushSpecies(LONGS);
    place.run();
    fromArray(MASK, Type.getType(boolean[].class));
    pin(MASK, VectorApi.maskClass());
    // C2 boxes a mask that may be null, and blend does not test that.
    code.dup();
    code.invokeVirtual(ClassBuilder.OBJECT, ClassBuilder.method(Class.class, "getClass"));
    code.pop();
    code.invokeVirtual(LONGS, new Method("blend", LONGS, new Type[] {Type.LONG_TYPE, MASK}));
  }

  // IntVector.fromArray(halfAsWide, ints, row).convertShape(I2L, species, 0)
  void readInts(Runnable place) {
    code.getStatic(INTS, "SPECIES_" + VectorApi.LANES * Integer.SIZE, SPECIES);
    place.run();
    fromArray(INTS, Type.getType(int[].class));
    pin(INTS, VectorApi.intClass());
    pushOperator("I2L", CONVERSION);
    pushSpecies(LONGS);
    code.push(0);
    code.invokeVirtual(
        INTS, new Method("convertShape", VECTOR, new Type[] {CONVERSION, SPECIES, Type.INT_TYPE}));
  }

  private void fromArray(Type result, Type array) {
    code.invokeStatic(
        result, new Method("fromArray", result, new Type[] {SPECIES, array, Type.INT_TYPE}));
  }

  void intoArray(Type vector) {
    Type[] parameters = {array(vector), Type.INT_TYPE};
    code.invokeVirtual(vector, new Method("intoArray", Type.VOID_TYPE, parameters));
  }

  /** Takes the vector on the stack into a local. */
  void gather(Type vector, String operator, int local) {
    pushOperator(operator, ASSOCIATIVE);
    code.loadLocal(local);
    lanewise(vector, BINARY, VECTOR);
    keep(vector, local);
  }

  void reduce(Type vector, String operator, int local) {
    code.loadLocal(local);
    pushOperator(operator, ASSOCIATIVE);
    code.invokeVirtual(
        vector, new Method("reduceLanes", element(vector), new Type[] {ASSOCIATIVE}));
  }

  void shift(String operator, int count) {
    pushOperator(operator, BINARY);
    code.push((long) count);
    lanewise(LONGS, BINARY, Type.LONG_TYPE);
  }

  void reinterpret(Type to) {
    String name = to.equals(LONGS) ? "reinterpretAsLongs" : "reinterpretAsDoubles";
    code.invokeVirtual(to.equals(LONGS) ? DOUBLES : LONGS, new Method(name, to, new Type[0]));
  }

  void lanewise(Type vector, Type... parameters) {
    code.invokeVirtual(vector, new Method("lanewise", vector, parameters));
  }

  void pushOperator(String name, Type type) {
    code.getStatic(OPERATORS, name, type);
  }

  int keep(Type vector, int local) {
    pin(vector);
    code.storeLocal(local);
    return local;
  }

  /**
   * Casts the vector on the stack to its own final class, which is not public. Otherwise C2 knows
   * the class only from profiles that all kernels share, and boxes when it stops trusting those.
   */
  void pin(Type vector) {
    pin(vector, VectorApi.vectorClass(vector.equals(DOUBLES)));
  }

  private void pin(Type vector, Class<?> exact) {
    owner.push(code, exact, Class.class);
    code.swap();
    code.invokeVirtual(Type.getType(Class.class), CAST);
    code.checkCast(vector);
  }

  private void pushSpecies(Type vector) {
    code.getStatic(vector, "SPECIES_" + VectorApi.LANES * Long.SIZE, SPECIES);
  }

  private static Type element(Type vector) {
    return array(vector).getElementType();
  }

  private static Type array(Type vector) {
    return Type.getType(vector.equals(LONGS) ? long[].class : double[].class);
  }

  private static Type api(String name) {
    return Type.getObjectType(VectorApi.MODULE.replace('.', '/') + "/" + name);
  }
}
