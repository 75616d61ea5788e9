package org.arithjit.codegen.scalar;

import org.arithjit.codegen.flow.Schedule;
import org.arithjit.ir.Op;

/** Writes a schedule of ops, but for how values come in and go out. */
public abstract class OpWriter implements Schedule.Writer<Op> {
  protected final OpEmitter ops;

  protected OpWriter(OpEmitter ops) {
    this.ops = ops;
  }

  /** Sets the local of an input, or of an op of another part. */
  protected abstract void read(Op op, int slot);

  @Override
  public final void clear(Op op) {
    ops.clear(op);
  }

  @Override
  public final void fetch(Op op, int slot) {
    if (!op.isConstant()) {
      read(op, slot);
    }
  }

  @Override
  public final void assign(Op variable, Op value) {
    ops.load(value);
    ops.define(variable);
  }

  @Override
  public final void load(Op flag) {
    ops.load(flag);
  }
}
