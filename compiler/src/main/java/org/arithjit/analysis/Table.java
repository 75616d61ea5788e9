package org.arithjit.analysis;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arithjit.runtime.Limits;
import org.arithjit.runtime.Numbers;
import org.arithjit.runtime.Unary;

/**
 * Gives the value of the key that a number unifies with, or a default. Its values are either all
 * floats, or {@linkplain #fitLongs fit longs}.
 */
public record Table(Map<Long, Number> rows, Number otherwise) implements Unary {
  /** Whether exact numbers have digits that fit a long at the largest of their scales. */
  public static boolean fitLongs(List<Number> values) {
    List<BigDecimal> exact = values.stream().map(Numbers::exact).toList();
    int scale = exact.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    return scale <= Shape.MAX_SCALE
        && exact.stream().allMatch(x -> x.setScale(scale).unscaledValue().bitLength() < Long.SIZE);
  }

  public Evaluable function() {
    return new Evaluable("table", 1, this, Typing.TABLED, "");
  }

  @Override
  public Number apply(Number x, Limits limits) {
    return x instanceof Long key ? at(key) : otherwise;
  }

  public Number at(long key) {
    return rows.getOrDefault(key, otherwise);
  }

  public Type type() {
    return Stream.concat(rows.values().stream(), Stream.of(otherwise))
        .map(Type::of)
        .reduce(Type::or)
        .orElseThrow();
  }
}
