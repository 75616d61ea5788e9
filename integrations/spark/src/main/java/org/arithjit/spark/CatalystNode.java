package org.arithjit.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;

/**
 * What Catalyst expects of an expression and gets for free from a Scala case class: a product of
 * its fields, here a label and the children, that is compared and copied by value.
 */
abstract class CatalystNode<L extends Serializable> extends ReleaseExpression
    implements Serializable {
  private static final long serialVersionUID = 1;

  private final L label;

  @SuppressWarnings("serial") // The lists of List.copyOf are serializable.
  private final List<Expression> inputs;

  CatalystNode(L label, List<Expression> inputs) {
    this.label = label;
    this.inputs = List.copyOf(inputs);
  }

  @Override
  final L label() {
    return label;
  }

  @Override
  final List<Expression> inputs() {
    return inputs;
  }

  // The inherited method looks for a case class's constructor by reflection.
  @Override
  @SuppressWarnings("unchecked")
  public final Expression makeCopy(Object[] fields) {
    Expression copy = withNewChildrenInternal(((Seq<Expression>) fields[1]).toIndexedSeq());
    copy.copyTagsFrom(this);
    return copy;
  }

  @Override
  public final int productArity() {
    return 2;
  }

  @Override
  public final Object productElement(int index) {
    return Objects.checkIndex(index, 2) == 0 ? label : children();
  }

  @Override
  public final boolean canEqual(Object other) {
    return getClass().isInstance(other);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof CatalystNode<?> node
        && label.equals(node.label)
        && inputs.equals(node.inputs);
  }

  @Override
  public final int hashCode() {
    return Objects.hash(label, inputs);
  }
}
