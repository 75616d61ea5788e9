package org.arithjit.spark;

import static scala.jdk.javaapi.CollectionConverters.asJava;
import static scala.jdk.javaapi.CollectionConverters.asScala;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.json4s.JString;
import org.json4s.JValue;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/**
 * What Catalyst expects of an expression and gets for free from a Scala case class: a product of
 * its fields, here a label and the children, that is compared and copied by value.
 */
abstract class CatalystNode<L extends Serializable> extends Expression implements Serializable {
  private static final long serialVersionUID = 1;

  final L label;

  @SuppressWarnings("serial") // The lists of List.copyOf are serializable.
  final List<Expression> inputs;

  CatalystNode(L label, List<Expression> inputs) {
    this.label = label;
    this.inputs = List.copyOf(inputs);
  }

  abstract Expression with(List<Expression> newInputs);

  @Override
  public final Seq<Expression> children() {
    return asScala(inputs).toSeq();
  }

  @Override
  public final Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
    return with(asJava(children));
  }

  // The inherited methods look for a case class's constructor by reflection.
  @Override
  @SuppressWarnings("unchecked")
  public final Expression makeCopy(Object[] fields) {
    Expression copy = with(asJava((Seq<Expression>) fields[1]));
    copy.copyTagsFrom(this);
    return copy;
  }

  @Override
  public final scala.collection.immutable.List<Tuple2<String, JValue>> jsonFields() {
    Tuple2<String, JValue> field = new Tuple2<>("label", new JString(label.toString()));
    return asScala(List.of(field)).toList();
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
