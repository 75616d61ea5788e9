package org.arithjit.codegen.flow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.arithjit.codegen.flow.Turn.Kind;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Writes the jumps of one part of a {@link Schedule}, and says which values cross its frame. */
final class PartWriter<V> {
  /** A branch that ends in this part: where it does, and what was fetched within it. */
  private record Branch<V>(Label end, List<V> fetched) {}

  private final Schedule<V> schedule;
  private final int part;
  private final GeneratorAdapter code;
  private final Schedule.Writer<V> writer;
  private final Deque<Branch<V>> open = new ArrayDeque<>();
  private final Set<V> held = new HashSet<>();

  PartWriter(Schedule<V> schedule, int part, GeneratorAdapter code, Schedule.Writer<V> writer) {
    this.schedule = schedule;
    this.part = part;
    this.code = code;
    this.writer = writer;
  }

  /** Takes how many branches end here that began in earlier parts. */
  void write(List<Turn<V>> turns, int begun) {
    for (Turn<V> turn : turns) {
      if (turn.escapes) {
        writer.clear(turn.value);
      }
    }
    resume(begun);
    for (Turn<V> turn : turns) {
      switch (turn.kind) {
        case OPEN -> open(turn);
        case CLOSE -> close();
        case ITEM, ASSIGN -> define(turn);
        case JOIN -> {}
      }
    }
    if (part < schedule.parts() - 1) {
      leaveFor(Schedule.start(part + 1));
    }
  }

  // switch (point) { case start + 1: goto end1; ... }
  private void resume(int begun) {
    if (begun == 0) {
      code.visitInsn(Opcodes.POP);
      return;
    }
    Label[] ends = new Label[begun];
    for (int i = begun - 1; i >= 0; i--) {
      ends[i] = code.newLabel();
      open.push(new Branch<>(ends[i], new ArrayList<>()));
    }
    Label start = code.newLabel();
    code.visitTableSwitchInsn(Schedule.start(part) + 1, Schedule.start(part) + begun, start, ends);
    code.mark(start);
  }

  // if (flag) { ... }, or if (!flag) return end;
  private void open(Turn<V> start) {
    Integer end = schedule.laterEnd(start);
    boolean jumpsIfSet = start.scope.test().holds() == (end != null);
    Label label = code.newLabel();
    fetch(start.value);
    writer.load(start.value);
    code.ifZCmp(jumpsIfSet ? GeneratorAdapter.NE : GeneratorAdapter.EQ, label);
    if (end == null) {
      open.push(new Branch<>(label, new ArrayList<>()));
    } else {
      leaveFor(end);
      code.mark(label);
    }
  }

  private void close() {
    Branch<V> branch = open.pop();
    code.mark(branch.end);
    branch.fetched.forEach(held::remove);
  }

  /** A variable with a slot may have been assigned by another part, so it is always fetched. */
  private void define(Turn<V> turn) {
    int slot = schedule.slot(turn.value);
    turn.reads.forEach(this::fetch);
    if (turn.kind == Kind.ITEM) {
      writer.compute(turn.value);
    } else {
      writer.assign(turn.value, turn.reads.get(0));
    }
    if (turn.kind == Kind.ITEM || slot < 0) {
      held.add(turn.value);
    }
    if (slot >= 0) {
      writer.pass(turn.value, slot);
    }
  }

  private void fetch(V item) {
    if (held.add(item)) {
      writer.fetch(item, schedule.slot(item));
      if (!open.isEmpty()) {
        open.peek().fetched.add(item);
      }
    }
  }

  private void leaveFor(int point) {
    code.push(point);
    code.returnValue();
  }
}
