package org.arithjit.codegen.entry;

import static org.arithjit.codegen.ClassBuilder.NUMBER;
import static org.arithjit.codegen.ClassBuilder.method;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.arithjit.analysis.Shape;
import org.arithjit.ir.Plan;
import org.arithjit.runtime.Numbers;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * The entry of a {@link Link} whose input is a {@code Number[]}. It does not look at an argument
 * whose shape is {@link Shape#ANY}.
 */
public final class ArgumentsEntry extends Entry {
  private static final Type NUMBERS = Type.getType(Numbers.class);
  private static final Type BIG_DECIMAL = Type.getType(BigDecimal.class);

  private final boolean condition;
  private final int[] locals;

  public ArgumentsEntry(List<Shape> shapes, boolean condition) {
    super(shapes);
    this.condition = condition;
    this.locals = new int[shapes.size()];
  }

  /** Returns the shape that this entry reads an argument as, or null if it reads none such. */
  public static @Nullable Shape shapeOf(@Nullable Number value) {
    if (Numbers.isLong(value)) {
      return Shape.LONG;
    } else if (Numbers.isDouble(value)) {
      return Shape.DOUBLE;
    } else if (value instanceof BigDecimal decimal && decimal.scale() >= 0) {
      return new Shape(Shape.Form.SCALED, decimal.scale(), Shape.Nulls.UNSEEN, false);
    }
    return value instanceof BigInteger ? Shape.BIG_INTEGER : null;
  }

  @Override
  public boolean isBoxed(int variable) {
    Shape.Form form = shapes.get(variable).form();
    return form == Shape.Form.SCALED || form == Shape.Form.BIG_INTEGER;
  }

  @Override
  int size(int results) {
    return 40 * shapes.size() + 24 * results;
  }

  // Number x = ((Number[]) input)[0]; if (!Numbers.isLong(x)) miss; ...
  @Override
  void checkShapes(Body body) {
    GeneratorAdapter code = body.code();
    int array = code.newLocal(Type.getType(Number[].class));
    code.loadArg(0);
    code.checkCast(Type.getType(Number[].class));
    code.storeLocal(array);
    for (int i = 0; i < locals.length; i++) {
      Shape shape = shapes.get(i);
      if (shape.equals(Shape.ANY)) {
        continue;
      }
      locals[i] = code.newLocal(NUMBER);
      code.loadLocal(array);
      code.push(i);
      code.arrayLoad(NUMBER);
      code.dup();
      code.storeLocal(locals[i]);
      switch (shape.form()) {
        case LONG -> code.invokeStatic(NUMBERS, method(boolean.class, "isLong", Number.class));
        case DOUBLE -> code.invokeStatic(NUMBERS, method(boolean.class, "isDouble", Number.class));
        case BIG_INTEGER -> code.instanceOf(Type.getType(BigInteger.class));
        default -> code.instanceOf(BIG_DECIMAL);
      }
      code.ifZCmp(GeneratorAdapter.EQ, body.miss());
      if (shape.form() == Shape.Form.SCALED) {
        loadInput(body, i);
        code.invokeVirtual(BIG_DECIMAL, method(int.class, "scale"));
        code.push(shape.scale());
        code.ifICmp(GeneratorAdapter.NE, body.miss());
      }
    }
  }

  @Override
  Class<?> loadInput(Body body, int variable) {
    Class<?> type =
        switch (shapes.get(variable).form()) {
          case LONG -> long.class;
          case DOUBLE -> double.class;
          case BIG_INTEGER -> BigInteger.class;
          default -> BigDecimal.class;
        };
    body.code().loadLocal(locals[variable]);
    if (type.isPrimitive()) {
      body.code().invokeVirtual(NUMBER, method(type, type.getName() + "Value"));
    } else {
      body.code().checkCast(Type.getType(type));
    }
    return type;
  }

  @Override
  void returnResults(Body body, Plan plan) {
    GeneratorAdapter code = body.code();
    if (!condition) {
      box(body, plan, 0);
      code.returnValue();
      return;
    }
    returnIfFailed(body, plan);
    if (plan.layout().results().isEmpty()) {
      returnOutcome(code, "HELD");
      return;
    }
    code.push(plan.layout().results().size());
    code.newArray(NUMBER);
    for (int i = 0; i < plan.layout().results().size(); i++) {
      code.dup();
      code.push(i);
      box(body, plan, i);
      code.arrayStore(NUMBER);
    }
    code.returnValue();
  }
}
