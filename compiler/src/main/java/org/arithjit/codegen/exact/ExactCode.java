package org.arithjit.codegen.exact;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Node;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.codegen.Partition;
import org.arithjit.runtime.Code;

/** The exact path of one graph: generated segments, run in order. It alone raises errors. */
public final class ExactCode extends Code {
  private static final Object[] NO_FRAME = {};

  private final Segment[] leading;
  private final Segment last;
  private final int slots;
  private final int results;

  public ExactCode(Graph graph) {
    Partition<Node> partition = ExactEmitter.partition(graph);
    List<Segment> segments = new ArrayList<>();
    for (List<Node> part : partition.parts()) {
      segments.add(
          ClassDefiner.instantiate(ExactEmitter.generate(graph, partition, part), Segment.class));
    }
    last = segments.remove(segments.size() - 1);
    leading = segments.toArray(new Segment[0]);
    slots = partition.slots();
    results = graph.formula().definitions().size();
  }

  public static List<Blueprint> blueprints(Graph graph) {
    Partition<Node> partition = ExactEmitter.partition(graph);
    return partition.parts().stream().map(p -> ExactEmitter.generate(graph, partition, p)).toList();
  }

  /** Also gives {@link #FAILED} for an expression whose value is null. */
  @Override
  public Object run(Object input) {
    Number[] arguments = (Number[]) input;
    Object[] frame = slots == 0 ? NO_FRAME : new Object[slots];
    Number[] values = results == 0 ? (Number[]) HELD : new Number[results];
    for (Segment segment : leading) {
      segment.run(arguments, frame, values);
    }
    return last.run(arguments, frame, values);
  }
}
