package org.arithjit.codegen.loop;

import java.util.List;
import org.arithjit.codegen.Blueprint;
import org.arithjit.codegen.scalar.OpEmitter;
import org.arithjit.ir.Op;
import org.arithjit.ir.Opcode;
import org.arithjit.ir.Range;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Emits the loop of a {@link Relay}, which has no branch and takes every row. */
final class RelayEmitter {
  private final RowLoop loop;
  private final GeneratorAdapter code;
  private final OpEmitter ops;

  private RelayEmitter(RowLoop loop) {
    this.loop = loop;
    this.code = loop.code;
    this.ops = new OpEmitter(loop.owner, code, loop.exit(), true);
  }

  static Blueprint generate(Routes routes, List<Op> stage, boolean aligned) {
    RowLoop loop = new RowLoop("RowLoop$Relay", routes, stage, aligned);
    RelayEmitter emitter = new RelayEmitter(loop);
    if (aligned) {
      loop.boundRows();
    }
    loop.begin();
    for (Op op : stage) {
      if (op == Relay.carrier(stage)) {
        emitter.relay(stage, op);
      }
      if (!Relay.isGuard(op)) {
        emitter.emit(op);
      }
    }
    loop.end(1);
    return loop.finish();
  }

  // out[row + DISTANCE] = out[row] | (x - min) | (y - min) & excessOfWiderRange; or out[row] + x
  //
  // It is one chain, since C2 gives up where it could pair an OR with either of two others.
  private void relay(List<Op> stage, Op carrier) {
    loop.pushElement(carrier);
    code.push(Relay.DISTANCE);
    code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    loop.loadElement(carrier);
    for (Op guard : stage.stream().filter(Relay::isGuard).toList()) {
      for (Op x : guard.operands()) {
        read(x);
        if (guard.payload() instanceof Range range) {
          ops.loadBiased(List.of(x), range.min());
          code.push(range.width() == Relay.width(stage) ? -1L : -1L << range.width());
          code.math(GeneratorAdapter.AND, Type.LONG_TYPE);
          code.math(GeneratorAdapter.OR, Type.LONG_TYPE);
        } else {
          ops.load(x);
          code.math(GeneratorAdapter.ADD, Type.DOUBLE_TYPE);
        }
      }
    }
    code.arrayStore(OpEmitter.type(carrier.operand(0)));
  }

  private void emit(Op op) {
    op.operands().forEach(this::read);
    if (op.code() == Opcode.STORE) {
      loop.pushElement(op);
      ops.load(op.operand(0));
      code.arrayStore(OpEmitter.type(op.operand(0)));
    } else {
      ops.emit(op);
    }
  }

  private void read(Op op) {
    if (!ops.has(op)) {
      loop.loadElement(op);
      ops.define(op);
    }
  }
}
