package org.arithjit.spark;

import static scala.jdk.javaapi.CollectionConverters.asScala;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.analysis.TypeCheckResult;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.Block;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.expressions.codegen.JavaCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.NullType;
import org.arithjit.ArithjitException;
import org.jspecify.annotations.Nullable;

/** A formula in a Catalyst plan, with one child for each of its names. */
final class FormulaNode extends CatalystNode<ColumnFormula> {
  private static final long serialVersionUID = 1;

  private transient @Nullable TypedFormula typed;

  private FormulaNode(ColumnFormula formula, List<Expression> inputs) {
    super(formula, inputs);
  }

  /** Takes each name from the bindings, or else leaves it for Spark's analyzer to find. */
  static FormulaNode bind(ColumnFormula formula, Map<String, Expression> bindings) {
    for (String name : bindings.keySet()) {
      if (!formula.names().contains(name)) {
        throw Mistakes.outside(
            "variable", name, name + " is bound, but the text's names are " + formula.names());
      }
    }
    List<Expression> inputs = new ArrayList<>();
    for (String name : formula.names()) {
      if (bindings.containsKey(name)) {
        inputs.add(bindings.get(name));
      } else if (inputs.size() < formula.variables()) {
        inputs.add(UnresolvedAttribute.quoted(name));
      } else {
        inputs.add(NameOrConstant.named(name));
      }
    }
    return new FormulaNode(formula, inputs);
  }

  @Override
  Expression with(List<Expression> newInputs) {
    return new FormulaNode(label, newInputs);
  }

  @Override
  public TypeCheckResult checkInputDataTypes() {
    try {
      dataType();
      return TypeCheckResult.TypeCheckSuccess$.MODULE$;
    } catch (ArithjitException mistake) {
      return new TypeCheckResult.TypeCheckFailure(mistake.getMessage());
    }
  }

  @Override
  public DataType dataType() {
    return typed().type();
  }

  @Override
  public boolean nullable() {
    return label.options().nullOn() != ColumnOptions.NullOn.NEVER
        || inputs.stream().anyMatch(Expression::nullable);
  }

  @Override
  public boolean nullIntolerant() {
    return true;
  }

  @Override
  public boolean foldable() {
    return inputs.stream().allMatch(Expression::foldable);
  }

  // Keeps the optimizer from moving this ahead of a filter that guards it.
  @Override
  public boolean throwable() {
    return true;
  }

  @Override
  public @Nullable Object eval(InternalRow row) {
    Number[] arguments = new Number[inputs.size()];
    boolean isNull = false;
    for (int i = 0; i < arguments.length; i++) {
      Object value = inputs.get(i).eval(row);
      isNull |= value == null;
      arguments[i] = value instanceof Decimal decimal ? typed().input(i, decimal) : (Number) value;
    }
    return isNull ? null : typed().evaluate(arguments);
  }

  // For a bigint and a decimal, with a decimal result:
  //   boolean isNull = false;
  //   if (isNull_a) isNull = true; else calculator.set(0, a);
  //   if (isNull_b) isNull = true; else calculator.set(1, b);
  //   isNull = isNull || !calculator.run();
  //   Decimal value = isNull ? null : calculator.getDecimal();
  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    String calculator = addCalculator(context);
    String isNull = result.isNull().code();
    Block code = line("boolean " + isNull + " = false;");
    for (int i = 0; i < inputs.size(); i++) {
      Expression input = inputs.get(i);
      ExprCode value = input.genCode(context);
      String set = calculator + ".set(" + i + ", " + value.value() + ");";
      String step =
          input.dataType() instanceof NullType
              ? isNull + " = true;"
              : "if (" + value.isNull() + ") " + isNull + " = true; else " + set;
      code = code.$plus(value.code()).$plus(line(step));
    }
    String type = CodeGenerator.javaType(dataType());
    String getter = "get" + Character.toUpperCase(type.charAt(0)) + type.substring(1);
    String none = CodeGenerator.defaultValue(dataType(), false);
    String finish =
        "%1$s = %1$s || !%2$s.run();\n%3$s %4$s = %1$s ? %5$s : %2$s.%6$s();"
            .formatted(isNull, calculator, type, result.value(), none, getter);
    return result.copy(code.$plus(line(finish)), result.isNull(), result.value());
  }

  @Override
  public String prettyName() {
    return SqlCall.NAME;
  }

  @Override
  public String sql() {
    return SqlCall.write(label, inputs, Expression::sql);
  }

  @Override
  public String toString() {
    return SqlCall.write(label, inputs, Expression::toString);
  }

  /** Adds a field that each task fills. The text reaches it as data, and never as source code. */
  private String addCalculator(CodegenContext context) {
    String type = Calculator.class.getName();
    String supplier = context.addReferenceObj("formula", signature(), Supplier.class.getName());
    return context.addMutableState(
        type,
        "calculator",
        field -> field + " = (" + type + ") " + supplier + ".get();",
        false,
        true);
  }

  private Signature signature() {
    return new Signature(label, inputs.stream().map(Expression::dataType).toList());
  }

  private TypedFormula typed() {
    TypedFormula known = typed;
    if (known == null) {
      known = signature().typed();
      typed = known;
    }
    return known;
  }

  private static Block line(String code) {
    return new CodeBlock(asScala(List.of(code)).toSeq(), asScala(List.<JavaCode>of()).toSeq());
  }
}
