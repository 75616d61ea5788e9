package org.arithjit.cli.run;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arithjit.Column;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Printable;
import org.arithjit.cli.run.BoundProgram.GroupKey;

/** The totals of each result in each group, in order of first appearance. */
final class Summary {
  static final int MOST_GROUPS = 1_000_000;

  private static final int GROUPS_WRITTEN_AT_ONCE = 1024;

  /** With fewer rows for each group, totals of a batch alone cost more than they save. */
  private static final int MANY_ROWS = 64;

  private final BoundProgram program;
  private final List<GroupKey> keys;
  private final Map<Group, Totals[]> groups = new LinkedHashMap<>();

  Summary(BoundProgram program) {
    this.program = program;
    this.keys = program.keys();
    if (keys.isEmpty()) {
      // With no keys there is one group, even of no rows.
      totals(Group.ALL);
    }
  }

  /** Does what any thread can for a batch's rows, and returns the step that adds them. */
  Delivery prepare(Batch batch, Outcome outcome, boolean mayMix) {
    if (keys.isEmpty()) {
      return partial(part -> part.add(outcome.results(), mayMix));
    }
    GroupedRows rows = new GroupedRows(keys, batch, outcome);
    return rows.groups().size() * MANY_ROWS > outcome.rows().length
        ? new Delivery(() -> add(rows), rows.bytes())
        : partial(part -> part.add(rows));
  }

  /** Fills a summary of one batch now, and returns the step that adds it to this one. */
  private Delivery partial(Consumer<Summary> fill) {
    Summary part = new Summary(program);
    fill.accept(part);
    return new Delivery(() -> add(part), part.bytes());
  }

  private void add(List<Column> results, boolean mayMix) {
    Totals[] totals = totals(Group.ALL);
    for (int i = 0; i < totals.length; i++) {
      totals[i].add(results.get(i), mayMix);
    }
  }

  private void add(GroupedRows rows) {
    rows.addTo(rows.groups().stream().map(this::totals).toList());
  }

  private void add(Summary later) {
    later.groups.forEach(
        (group, more) -> {
          Totals[] totals = totals(group);
          for (int i = 0; i < totals.length; i++) {
            totals[i].add(more[i]);
          }
        });
  }

  private Totals[] totals(Group group) {
    Totals[] totals = groups.get(group);
    if (totals == null) {
      requireRoom();
      totals = new Totals[program.results().size()];
      Arrays.setAll(totals, i -> new Totals());
      groups.put(group, totals);
    }
    return totals;
  }

  private void requireRoom() {
    if (groups.size() == MOST_GROUPS) {
      throw new Failure(
          String.format(
              Locale.ROOT,
              "%s has more than %,d groups by %s, which is the limit;"
                  + " group by less, or take a part of the rows with --where",
              program.file(),
              MOST_GROUPS,
              keys.stream().map(k -> Printable.quote(k.name())).collect(Collectors.joining(", "))));
    }
  }

  /** Returns roughly the memory that this holds. */
  private long bytes() {
    return groups.size() * 200L * (keys.size() + program.results().size());
  }

  /** Writes a table with a row for each result of each group. */
  void write(TextStyle style, Consumer<ByteBuffer> output) {
    RowWriter out = new RowWriter(style);
    Stream<String> figures = Stream.of("result", "count", "sum", "min", "max");
    out.copy(
        style.format().join(Stream.concat(keys.stream().map(GroupKey::name), figures).toList()));
    out.endRow();
    int written = 0;
    for (Map.Entry<Group, Totals[]> group : groups.entrySet()) {
      write(group.getKey(), group.getValue(), out);
      if (++written % GROUPS_WRITTEN_AT_ONCE == 0) {
        output.accept(out.take());
      }
    }
    output.accept(out.take());
  }

  private void write(Group group, Totals[] totals, RowWriter out) {
    for (int i = 0; i < totals.length; i++) {
      for (Object label : group.labels) {
        out.cell(label);
        out.separator();
      }
      out.cell(program.results().get(i));
      Totals total = totals[i];
      for (Number value : new Number[] {total.count(), total.sum(), total.min(), total.max()}) {
        out.separator();
        out.number(value);
      }
      out.endRow();
    }
  }
}
