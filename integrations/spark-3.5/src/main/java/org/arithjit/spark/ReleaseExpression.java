package org.arithjit.spark;

import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.json4s.JsonAST.JString;
import org.json4s.JsonAST.JValue;
import scala.Tuple2;
import scala.collection.IndexedSeq;
import scala.collection.Seq;

/** The methods of an expression whose signatures are those of Spark 3.5. */
abstract class ReleaseExpression extends Expression {
  abstract Object label();

  abstract List<Expression> inputs();

  abstract Expression with(List<Expression> newInputs);

  // Only Spark 4 asks these two.

  boolean nullIntolerant() {
    return false;
  }

  boolean throwable() {
    return false;
  }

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
