package org.arithjit.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.AttributeSet$;
import org.apache.spark.sql.catalyst.expressions.CurrentDate;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.UnresolvedNamedLambdaVariable;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.arithjit.Engine;
import scala.Option;

/**
 * A name such as {@code e}: whatever Spark finds by that name, else the constant. Without this,
 * {@code a + b + c + d + e} would quietly add 2.718.
 *
 * <p>The first child is an ordinary reference, and this node gives way as soon as Spark makes
 * anything of it. {@link ConstantsLast} sees when Spark never will. A session without the extension
 * has no such rule, so there a second child counts the analyzer's rounds: it is {@code
 * current_date}, which Spark looks up together with the name and completes later in the same round.
 */
final class NameOrConstant extends CatalystNode<NameOrConstant.Wait> {
  private static final long serialVersionUID = 1;

  /** Most names are found in one round. The output of a generator waits for its arguments. */
  private static final int ROUNDS = 12;

  record Wait(String name, int rounds) implements Serializable {}

  private NameOrConstant(Wait wait, List<Expression> referenceAndClock) {
    super(wait, referenceAndClock);
  }

  static Expression of(String name, Expression reference) {
    return after(new Wait(name, ROUNDS), reference);
  }

  private static Expression after(Wait wait, Expression reference) {
    return new NameOrConstant(wait, List.of(reference, UnresolvedAttribute.quoted("current_date")));
  }

  Expression constant() {
    return new Literal(Engine.create().parse(label().name).interpret(), DataTypes.DoubleType);
  }

  Expression withoutClock() {
    return new NameOrConstant(label(), inputs().subList(0, 1));
  }

  @Override
  Expression with(List<Expression> newInputs) {
    Expression reference = newInputs.get(0);
    if (!(reference instanceof UnresolvedAttribute
        || reference instanceof UnresolvedNamedLambdaVariable)) {
      return reference;
    }
    if (newInputs.size() == 1 || newInputs.get(1) instanceof UnresolvedAttribute) {
      return new NameOrConstant(label(), newInputs);
    }
    if (newInputs.get(1) instanceof CurrentDate date && date.resolved()) {
      Wait shorter = new Wait(label().name, label().rounds - 1);
      return shorter.rounds == 0 ? constant() : after(shorter, reference);
    }
    // Also where a column is called current_date, the round must end before it counts.
    return new NameOrConstant(label(), List.of(reference, new CurrentDate(Option.empty())));
  }

  // MERGE refuses a reference that its first look leaves unresolved.
  @Override
  public AttributeSet references() {
    return AttributeSet$.MODULE$.empty();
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
    return label().name;
  }

  @Override
  public String toString() {
    return label().name;
  }

  private IllegalStateException unresolved() {
    return new IllegalStateException(this + " is not resolved yet");
  }
}
