package org.arithjit.benchmarks.contestants;

import com.googlecode.aviator.AviatorEvaluator;
import com.googlecode.aviator.AviatorEvaluatorInstance;
import com.googlecode.aviator.EvalMode;
import com.googlecode.aviator.Expression;
import com.googlecode.aviator.Options;
import java.util.Map;

/** Aviator compiled to bytecode, with one reused environment of its own fast kind. */
final class Aviator {
  private static final AviatorEvaluatorInstance INSTANCE = instance();

  private Aviator() {}

  static CallLoop compile(String text) {
    Expression expression = INSTANCE.compile(text);
    Map<String, Object> env = expression.newEnv();
    String[] names = {"a", "b", "c"};
    return new CallLoop.OfBoxed(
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
    return instance;
  }
}
