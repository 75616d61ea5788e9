package org.arithjit.dispatch;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Shape;
import org.arithjit.analysis.Type;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.Bridge;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.codegen.entry.Entry;
import org.arithjit.codegen.entry.TypedEntry;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;
import org.arithjit.runtime.Headroom;
import org.jspecify.annotations.Nullable;

/** Compiles a formula to a functional interface, whose signature gives the types. */
public final class TypedCompiler {
  private static final Map<Class<?>, Shape> SHAPES =
      Map.of(
          int.class, Shape.INT,
          long.class, Shape.LONG,
          double.class, Shape.DOUBLE,
          BigInteger.class, Shape.BIG_INTEGER,
          BigDecimal.class, Shape.BIG_DECIMAL,
          Number.class, Shape.ANY,
          Integer.class, Shape.ANY,
          Long.class, Shape.ANY,
          Double.class, Shape.ANY);
  private static final String ALLOWED = "int, long, double, BigInteger, BigDecimal or Number";

  private TypedCompiler() {}

  /**
   * Implements an interface.
   *
   * @param scales the parameters that are unscaled decimals, or null if no long is one
   * @param reporter makes the public exception
   */
  public static <F> F implement(
      Unit unit,
      Class<F> type,
      @Nullable Map<String, Integer> scales,
      Function<Fault, RuntimeException> reporter) {
    Headroom.require();
    FunctionalMethod method = FunctionalMethod.of(type);
    List<Shape> shapes = shapes(method, unit.formula(), scales == null ? Map.of() : scales);
    Class<?> result = method.actual().unwrap().returnType();
    Unit fitted = fit(unit, shapes, type, result, scales != null);
    boolean direct = method.signatures().size() == 1 && Bridge.isVisible(type);
    String name = method.method().getName();
    Entry entry =
        new TypedEntry(
            direct ? type : Object.class, name, method.erased(), result, shapes, reporter);
    // A decimal's scale and a Number's domain show only in the values, so those specialize later.
    Tiers tiers =
        shapes.contains(Shape.BIG_DECIMAL) || shapes.contains(Shape.ANY)
            ? Tiers.only(new Specializer(fitted, shapes))
            : Tiers.of(fitted, shapes, entry);
    Blueprint blueprint = tiers.generate(entry, tiers.rest());
    if (direct) {
      return ClassDefiner.instantiate(blueprint, type);
    }
    Object target = ClassDefiner.instantiate(blueprint, Object.class);
    return Bridge.implement(type, name, method.signatures(), target, method.erased());
  }

  private static List<Shape> shapes(
      FunctionalMethod method, Formula formula, Map<String, Integer> scales) {
    List<String> names = formula.variables();
    List<Class<?>> parameters = method.actual().parameterList();
    if (parameters.size() != names.size()) {
      throw FunctionalMethod.refused(
          method.owner(), "it has " + parameters.size() + " parameters for the variables " + names);
    }
    for (String scaled : scales.keySet()) {
      if (!names.contains(scaled) || parameters.get(names.indexOf(scaled)) != long.class) {
        throw FunctionalMethod.refused(
            method.owner(), scaled + " has a scale but is not a long parameter");
      }
    }
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Shape shape = SHAPES.get(parameters.get(i));
      if (shape == null) {
        throw FunctionalMethod.refused(
            method.owner(),
            names.get(i) + " is a " + parameters.get(i).getSimpleName() + ", not " + ALLOWED);
      }
      Integer scale = scales.get(names.get(i));
      shapes.add(scale == null ? shape : Shape.scaled(scale));
    }
    return shapes;
  }

  private static Unit fit(
      Unit unit, List<Shape> shapes, Class<?> type, Class<?> result, boolean unscaled) {
    if (unit.formula().isCondition() != (result == boolean.class)) {
      throw FunctionalMethod.refused(
          type,
          result == boolean.class
              ? "it returns boolean, but an expression gives a number"
              : "it must return boolean, since a condition or program holds or fails");
    }
    if (result == boolean.class || result == Number.class) {
      return unit;
    }
    if (!SHAPES.containsKey(result)) {
      throw FunctionalMethod.refused(
          type, "it returns " + result.getSimpleName() + ", not " + ALLOWED);
    }
    Type inferred = Analyzer.analyze(unit.formula(), shapes).resultType();
    Fitting fitting = inferred.fitting(result, unscaled);
    if (fitting == null) {
      String convert = result == double.class ? "float(...)" : "integer(...)";
      throw FunctionalMethod.refused(
          type,
          "its "
              + result.getSimpleName()
              + " cannot hold the result ("
              + inferred
              + "); "
              + convert
              + " converts it");
    }
    return unit.fitted(fitting);
  }
}
