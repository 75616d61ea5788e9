package org.arithjit.codegen.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.arithjit.WideResults;
import org.arithjit.WideRows;
import org.arithjit.analysis.Graph;
import org.arithjit.harness.PlanWay;
import org.arithjit.harness.Trial;
import org.arithjit.ir.Layout;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Bounds;
import org.arithjit.lowering.LoopLowering;
import org.arithjit.lowering.Lowering;
import org.arithjit.lowering.Tier;
import org.arithjit.oracle.Kind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StageLoopTest {
  private static final int ROWS = 8;

  /** Holds each row's own number, and so needs no memory. */
  private static final WideRows COUNTING =
      new WideRows() {
        @Override
        public long low(int row) {
          return row;
        }

        @Override
        public long high(int row) {
          return 0;
        }
      };

  @ParameterizedTest
  @ValueSource(
      ints = {
        RowLoop.MAX_ALIGNED_ROW - ROWS,
        RowLoop.MAX_ALIGNED_ROW - ROWS + 1,
        RowLoop.MAX_ALIGNED_ROW + 1,
        Integer.MAX_VALUE - ROWS
      })
  void takesTheRowsOfTheLongestColumn(int offset) {
    Graph graph = new PlanWay(Trial.of("A + 1", Kind.wide(0))).graph();
    Plan scalar = Lowering.checked(graph, Bounds.none(graph).on(Tier.WIDE), true);
    Layout layout = scalar.layout().putting(Set.of(0));
    List<Long> results = new ArrayList<>();
    Object[] arrays = new Object[layout.lanes()];
    arrays[Layout.value(0)] = COUNTING;
    arrays[Layout.value(1)] = (WideResults) (row, low, high) -> results.add(low);
    int[] offsets = new int[layout.lanes()];
    Arrays.fill(offsets, offset);
    Stages loop = Stages.plain(LoopLowering.lower(new Plan(scalar.ops(), layout), null));
    assertEquals(ROWS, loop.run(arrays, offsets, 0, ROWS));
    assertEquals(LongStream.rangeClosed(offset + 1L, offset + ROWS).boxed().toList(), results);
  }
}
