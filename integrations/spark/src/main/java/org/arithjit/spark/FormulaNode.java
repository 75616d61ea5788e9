package org.arithjit.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.analysis.TypeCheckResult;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.UnresolvedNamedLambdaVariable;
import org.apache.spark.sql.catalyst.expressions.codegen.Block;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.expressions.codegen.JavaCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NullType;
import org.arithjit.ArithjitException;
import org.jspecify.annotations.Nullable;

/** A formula in a Catalyst plan, with one child for each of its names. */
final class FormulaNode extends CatalystNode<ColumnFormula> {
  private static final long serialVersionUID = 1;

  private transient @Nullable TypedFormula typed;

  FormulaNode(ColumnFormula formula, List<Expression> inputs) {
    super(formula, inputs);
  }

  @Override
  Expression with(List<Expression> newInputs) {
    List<Expression> placed = new ArrayList<>(newInputs);
    for (int i = 0; i < placed.size(); i++) {
      // Made again here, it has this call's place in the query for Spark's error to show.
      if (inputs().get(i) instanceof UnresolvedNamedLambdaVariable
          && placed.get(i) instanceof UnresolvedAttribute column) {
        placed.set(i, new UnresolvedAttribute(column.nameParts()));
      }
    }
    return new FormulaNode(label(), placed);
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
    if (label().options().nullOn() != ColumnOptions.NullOn.NEVER) {
      return true;
    }
    return label().coalesces()
        ? typed().mayBeNull(index -> inputs().get(index).nullable())
        : inputs().stream().anyMatch(Expression::nullable);
  }

  @Override
  public boolean nullIntolerant() {
    return !label().coalesces();
  }

  // Keeps the optimizer from moving this ahead of a filter or join that guards it. An overflow
  // does not count, as it does not for Spark's own a + 1.
  @Override
  public boolean throwable() {
    boolean raises = label().options().nullOn() != ColumnOptions.NullOn.ERROR;
    return super.throwable()
        || (raises && (typed().isPartial() || inputs().stream().anyMatch(FormulaNode::mayBeNan)));
  }

  @Override
  public boolean foldable() {
    return inputs().stream().allMatch(Expression::foldable);
  }

  @Override
  public @Nullable Object eval(InternalRow row) {
    Number[] arguments = new Number[inputs().size()];
    for (int i = 0; i < arguments.length; i++) {
      Object value = inputs().get(i).eval(row);
      arguments[i] = value instanceof Decimal decimal ? typed().input(i, decimal) : (Number) value;
    }
    return typed().evaluate(arguments);
  }

  // For a bigint and a decimal, with a decimal result:
  //   boolean isNull = false;
  //   if (isNull_a) isNull = true; else calculator.set(0, a);
  //   if (isNull_b) isNull = true; else calculator.set(1, b);
  //   isNull = isNull || !calculator.run();
  //   Decimal value = isNull ? null : calculator.getDecimal();
  // A formula with coalesce has calculator.setNull(0) in place of isNull = true.
  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    String calculator = addCalculator(context);
    String isNull = result.isNull().code();
    Block code = line("boolean " + isNull + " = false;");
    for (int i = 0; i < inputs().size(); i++) {
      Expression input = inputs().get(i);
      ExprCode value = input.genCode(context);
      String set = calculator + ".set(" + i + ", " + value.value() + ");";
      String setNull =
          label().coalesces() ? calculator + ".setNull(" + i + ");" : isNull + " = true;";
      String step =
          input.dataType() instanceof NullType
              ? setNull
              : "if (" + value.isNull() + ") " + setNull + " else " + set;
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
    return SqlCall.write(label(), inputs(), Expression::sql);
  }

  @Override
  public String toString() {
    return SqlCall.write(label(), inputs(), Expression::toString);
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
    return new Signature(label(), inputs().stream().map(Expression::dataType).toList());
  }

  private TypedFormula typed() {
    TypedFormula known = typed;
    if (known == null) {
      known = signature().typed();
      typed = known;
    }
    return known;
  }

  private static boolean mayBeNan(Expression input) {
    DataType type = input.dataType();
    return (type instanceof DoubleType || type instanceof FloatType) && !input.foldable();
  }

  private static Block line(String code) {
    return new CodeBlock(Catalyst.seq(List.of(code)), Catalyst.seq(List.<JavaCode>of()));
  }
}
