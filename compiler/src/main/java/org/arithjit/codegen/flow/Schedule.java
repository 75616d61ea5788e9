package org.arithjit.codegen.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.codegen.Partition;
import org.arithjit.codegen.flow.Turn.Kind;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Predicated items as nested branches, cut into parts that fit a method each. Values pass between
 * those through the slots of a frame, and a skipped item has any value of its type.
 *
 * <p>Each part but the last returns the <i>point</i> to go on at: the start of the next part, or
 * the end of a skipped branch in a later one. The first point is 0.
 */
public final class Schedule<V> {
  /** Writes the items of one part. Each has a local. */
  public interface Writer<V> {
    /** Gives an item's local any value. */
    void clear(V item);

    /** Sets an item's local from its slot, which is -1 for a leaf. */
    void fetch(V item, int slot);

    void compute(V item);

    void assign(V variable, V value);

    void load(V flag);

    void pass(V item, int slot);
  }

  // The most bytes that each takes.
  private static final int OPENING = 12;
  private static final int CLOSING = 4;
  private static final int CLEARING = 5;
  private static final int ASSIGNING = 36;
  private static final int CROSSING = 20;

  /** Few rows reach a deeper branch, and those have much in common. */
  private static final int SHALLOW = 4;

  /** Numbers all the ends that fit one method. */
  private static final int POINT_BITS = 11;

  private final Nesting<V> nesting;
  private final Partition<Turn<V>> partition;

  /** For the start of each branch that ends in a later part, the point of that end. */
  private final Map<Turn<V>, Integer> laterEnds = new HashMap<>();

  /** For each part, how many of those it has. */
  private final int[] begun;

  /** Takes the most bytes that computing an item can take. */
  public Schedule(List<V> all, Items<V> items, ToIntFunction<V> size) {
    this(all, items, size, ClassBuilder.METHOD_BUDGET);
  }

  /** Also takes the bytes that a part may have. */
  public Schedule(List<V> all, Items<V> items, ToIntFunction<V> size, int budget) {
    nesting = Nesting.of(all, items);
    Partition.Costs<Turn<V>> costs =
        new Partition.Costs<>(turn -> size(turn, size), turn -> CROSSING, budget);
    partition =
        new Partition<>(
            List.of(new Partition.Group<>(nesting.turns(), costs)), turn -> false, this::owners);
    begun = new int[parts()];
    for (int part = 0; part < begun.length; part++) {
      Set<Turn<V>> own = new HashSet<>(partition.parts().get(part));
      for (Turn<V> turn : partition.parts().get(part)) {
        if (turn.kind == Kind.CLOSE && !own.contains(turn.branch)) {
          laterEnds.put(turn.branch, start(part) + ++begun[part]);
        }
      }
    }
  }

  /** Returns the part that has a point. */
  public static int part(int point) {
    return point >> POINT_BITS;
  }

  static int start(int part) {
    return part << POINT_BITS;
  }

  public int parts() {
    return partition.parts().size();
  }

  public int slots() {
    return partition.slots();
  }

  /** Writes a part, which takes its point off the stack. The last is left without a return. */
  public void write(int part, GeneratorAdapter code, Writer<V> writer) {
    new PartWriter<>(this, part, code, writer).write(partition.parts().get(part), begun[part]);
  }

  /**
   * Returns the cost of the dearest way through, given that of each item. An innermost branch costs
   * a guess more, since the processor cannot foresee which of them is taken.
   */
  public int longest(ToIntFunction<V> cost, int guess) {
    Deque<Integer> marks = new ArrayDeque<>();
    Turn<V> edge = null;
    int spent = 0;
    int inLast = 0;
    for (Turn<V> turn : nesting.turns()) {
      if (turn.kind == Kind.ITEM) {
        spent += cost.applyAsInt(turn.value);
      } else if (turn.kind == Kind.OPEN) {
        boolean isElse = edge != null && edge.kind == Kind.CLOSE && edge.value == turn.value;
        marks.push(spent);
        spent -= isElse ? inLast : 0;
        marks.push(spent);
        edge = turn;
      } else if (turn.kind == Kind.CLOSE) {
        spent += edge == turn.branch ? guess * SHALLOW / Math.max(turn.scope.depth, SHALLOW) : 0;
        inLast = spent - marks.pop();
        spent = Math.max(spent, marks.pop());
        edge = turn;
      }
    }
    return spent;
  }

  /** Returns an item's slot, or -1 if it needs none. */
  int slot(V item) {
    Turn<V> made = nesting.turn(item);
    return made == null ? -1 : partition.slot(made.owner);
  }

  @Nullable Integer laterEnd(Turn<V> start) {
    return laterEnds.get(start);
  }

  /** What one branch has fetched, the next must fetch again. */
  private int size(Turn<V> turn, ToIntFunction<V> own) {
    int size =
        switch (turn.kind) {
          case ITEM -> own.applyAsInt(turn.value);
          case ASSIGN -> ASSIGNING;
          case JOIN -> 0;
          case OPEN -> OPENING;
          case CLOSE -> CLOSING;
        };
    for (V input : turn.reads) {
      Turn<V> made = nesting.turn(input);
      size += made != null && made.branch == turn.branch ? 0 : CROSSING;
    }
    return size + (turn.escapes ? CLEARING : 0);
  }

  /** Returns the turns whose slots one needs. */
  private List<Turn<V>> owners(Turn<V> turn) {
    List<Turn<V>> owners = new ArrayList<>();
    for (V input : turn.reads) {
      Turn<V> made = nesting.turn(input);
      if (made != null) {
        owners.add(made.owner);
      }
    }
    if (turn.owner != turn) {
      owners.add(turn.owner);
    }
    return owners;
  }
}
