package org.arithjit.spark;

import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.json4s.JString;
import org.json4s.JValue;
import scala.Tuple2;
import scala.collection.immutable.IndexedSeq;
import scala.collection.immutable.Seq;

/** The methods of an expression whose signatures are those of Spark 4. */
abstract class ReleaseExpression extends Expression {
  abstract Object label();

  abstract List<Expression> inputs();

  abstract Expression with(List<Expression> newInputs);

  @Override
  public final Seq<Expression> children() {
    return Catalyst.seq(inputs());
  }

  @Override
  public final Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
    return with(Catalyst.list(children));
  }

  @Override
  public final scala.collection.immutable.List<Tuple2<String, JValue>> jsonFields() {
    Tuple2<String, JValue> field = new Tuple2<>("label", new JString(label().toString()));
    return Catalyst.seq(List.of(field)).toList();
  }
}
