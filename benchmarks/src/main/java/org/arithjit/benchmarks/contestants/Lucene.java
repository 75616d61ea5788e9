package org.arithjit.benchmarks.contestants;

import java.text.ParseException;
import java.util.Arrays;
import org.apache.lucene.expressions.Expression;
import org.apache.lucene.expressions.js.JavascriptCompiler;
import org.apache.lucene.search.DoubleValues;

/** A compiled Lucene expression, called directly, with no index or bindings in between. */
final class Lucene {
  private static final class Slot extends DoubleValues {
    private double value;

    @Override
    public double doubleValue() {
      return value;
    }

    @Override
    public boolean advanceExact(int doc) {
      return true;
    }
  }

  private Lucene() {}

  static CallLoop compile(String text) {
    Expression expression;
    try {
      expression = JavascriptCompiler.compile(text);
    } catch (ParseException e) {
      throw new IllegalArgumentException(text, e);
    }
    Slot first = new Slot();
    Slot second = new Slot();
    Slot third = new Slot();
    Slot[] slots = {first, second, third};
    DoubleValues[] arguments =
        Arrays.stream(expression.variables)
            .map(name -> slots[name.charAt(0) - 'a'])
            .toArray(DoubleValues[]::new);
    return new CallLoop.OfDoubles(
        (a, b, c) -> {
          first.value = a;
          second.value = b;
          third.value = c;
          return expression.evaluate(arguments);
        });
  }
}
