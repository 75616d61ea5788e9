package org.arithjit.benchmarks.contestants;

import com.googlecode.aviator.AviatorEvaluator;
import com.googlecode.aviator.AviatorEvaluatorInstance;
import com.googlecode.aviator.EvalMode;
import com.googlecode.aviator.Expression;
import com.googlecode.aviator.Options;
import com.googlecode.aviator.runtime.function.AbstractFunction;
import com.googlecode.aviator.runtime.type.AviatorDecimal;
import com.googlecode.aviator.runtime.type.AviatorObject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;

/** Aviator compiled to bytecode, with one reused environment of its own fast kind. */
final class Aviator {
  private static final AviatorEvaluatorInstance INSTANCE = instance();

  /** Aviator cannot round to places, and a function of this kind is called without reflection. */
  private static final class Cents extends AbstractFunction {
    private static final long serialVersionUID = 1;

    @Override
    public String getName() {
      return "cents";
    }

    @Override
    public AviatorObject call(Map<String, Object> env, AviatorObject amount) {
      BigDecimal value = (BigDecimal) amount.getValue(env);
      return AviatorDecimal.valueOf(value.setScale(2, RoundingMode.HALF_UP));
    }
  }

  private Aviator() {}

  static Loop compile(String text) {
    Expression expression = INSTANCE.compile(text);
    Map<String, Object> env = expression.newEnv();
    String[] names = {"a", "b", "c"};
    return new Loop.OfBoxed(
        row -> {
          for (int i = 0; i < row.length; i++) {
            env.put(names[i], row[i]);
          }
          return (Number) expression.execute(env);
        });
  }

  private static AviatorEvaluatorInstance instance() {
    AviatorEvaluatorInstance instance = AviatorEvaluator.newInstance(EvalMode.ASM);
    instance.setOption(Options.OPTIMIZE_LEVEL, AviatorEvaluator.EVAL);
    instance.setOption(Options.ENABLE_PROPERTY_SYNTAX_SUGAR, false);
    instance.addFunction(new Cents());
    return instance;
  }
}
