package org.arithjit.dispatch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arithjit.analysis.Shape;
import org.arithjit.codegen.entry.Link;
import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/**
 * A chain of specializations, oldest first. An input that none takes gets one of its own, until
 * there are too many; after that it takes the general code.
 */
public abstract class Chain extends Link {
  private static final int MAX_LINKS = 8;

  private final Map<List<Shape>, Code> links = new HashMap<>();
  private final Code end =
      new Code() {
        @Override
        public Object run(Object input) {
          List<Shape> shapes = full ? null : shapes(input);
          Code link = shapes == null ? null : linkFor(shapes);
          return link == null ? runGeneral(input) : link.run(input);
        }
      };
  private Link last = this;
  private volatile boolean full;

  protected Chain() {
    next = end;
  }

  /** Returns an input's shapes, or null if no specialization could take it. */
  protected abstract @Nullable List<Shape> shapes(Object input);

  protected abstract Link specialize(List<Shape> shapes);

  protected abstract Object runGeneral(Object input);

  @Override
  public final Code target() {
    return next;
  }

  @Override
  public final Object run(Object input) {
    return next.run(input);
  }

  private synchronized @Nullable Code linkFor(List<Shape> shapes) {
    if (!full && !links.containsKey(shapes)) {
      Link link = specialize(shapes);
      link.next = end;
      last.next = link;
      last = link;
      links.put(shapes, link);
      full = links.size() == MAX_LINKS;
    }
    return links.get(shapes);
  }
}
