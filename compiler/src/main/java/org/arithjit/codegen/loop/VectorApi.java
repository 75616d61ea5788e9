package org.arithjit.codegen.loop;

import java.util.Optional;

/** Finds the incubating Vector API at run time, so that nothing needs it to build or to run. */
public final class VectorApi {
  static final String MODULE = "jdk.incubator.vector";

  private static final String PREFERRED = "PREFERRED";

  /** The longs in one vector, or 0 if vectors are missing or would not pay. */
  public static final int LANES = lanes();

  /** Below this, 64-bit lanes are mostly emulated, and slower than scalar code. */
  private static final int MIN_LANES = 4;

  private VectorApi() {}

  /** Says why there are no vectors, if {@link #LANES} is 0. */
  public static String absence() {
    return ModuleLayer.boot().findModule(MODULE).isEmpty()
        ? "this JVM was started without --add-modules " + MODULE
        : "this JVM has no optimized vectors of 256 bits or more";
  }

  private static int lanes() {
    Optional<Module> module = ModuleLayer.boot().findModule(MODULE);
    // Without HotSpot's optimizing compiler, every vector is an object on the heap.
    String mode = System.getProperty("java.vm.info", "");
    if (module.isEmpty() || mode.contains("interpreted") || mode.contains("emulated-client")) {
      return 0;
    }
    VectorApi.class.getModule().addReads(module.get());
    int lanes = (int) ask("LongVector", PREFERRED, "length");
    return lanes >= MIN_LANES ? lanes : 0;
  }

  /** Returns the class of the preferred vectors of doubles, or of longs. */
  static Class<?> vectorClass(boolean doubles) {
    return (Class<?>) ask(doubles ? "DoubleVector" : "LongVector", PREFERRED, "vectorType");
  }

  /** Returns the class of the vectors that have as many ints as the preferred have longs. */
  static Class<?> intClass() {
    return (Class<?>) ask("IntVector", Integer.toString(LANES * Integer.SIZE), "vectorType");
  }

  static Class<?> maskClass() {
    return (Class<?>) ask("LongVector", PREFERRED, "maskType");
  }

  /** Calls a method of one of a vector's species. */
  private static Object ask(String vector, String size, String method) {
    try {
      Object species = Class.forName(MODULE + "." + vector).getField("SPECIES_" + size).get(null);
      return Class.forName(MODULE + ".VectorSpecies").getMethod(method).invoke(species);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the Vector API has changed; start without " + MODULE, e);
    }
  }
}
