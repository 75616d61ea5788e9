package org.arithjit.spark;

import static scala.jdk.javaapi.CollectionConverters.asScala;

import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRegex;
import org.apache.spark.sql.catalyst.expressions.CreateArray;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.arithjit.Engine;
import scala.Option;

/**
 * A name such as {@code e}: the column if there is one, else the constant. Without this, {@code a +
 * b + c + d + e} would quietly add 2.718.
 *
 * <p>Spark has no optional column reference, but its analyzer expands a pattern inside an array to
 * the columns that match, even to none. This node waits for that, and then gives way to the column
 * or a literal. Where Spark expands no patterns, only the column can be found.
 */
final class NameOrConstant extends CatalystNode<String> {
  private static final long serialVersionUID = 1;

  private NameOrConstant(String name, List<Expression> columnAndMatches) {
    super(name, columnAndMatches);
  }

  static Expression named(String name) {
    Expression pattern =
        new UnresolvedRegex(name, Option.empty(), SQLConf.get().caseSensitiveAnalysis());
    Expression matches = new CreateArray(asScala(List.of(pattern)).toSeq(), false);
    return new NameOrConstant(name, List.of(UnresolvedAttribute.quoted(name), matches));
  }

  @Override
  Expression with(List<Expression> newInputs) {
    Expression column = newInputs.get(0);
    Expression matches = newInputs.get(1);
    if (matches.children().isEmpty()) {
      return new Literal(Engine.create().parse(label).interpret(), DataTypes.DoubleType);
    }
    boolean found = column.resolved() || matches.childrenResolved();
    return found ? column : new NameOrConstant(label, newInputs);
  }

  @Override
  public boolean resolved() {
    return false;
  }

  @Override
  public boolean nullable() {
    throw unresolved();
  }

  @Override
  public DataType dataType() {
    throw unresolved();
  }

  @Override
  public Object eval(InternalRow row) {
    throw unresolved();
  }

  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    throw unresolved();
  }

  @Override
  public String sql() {
    return label;
  }

  @Override
  public String toString() {
    return label;
  }

  private IllegalStateException unresolved() {
    return new IllegalStateException(label + " is not resolved yet");
  }
}
