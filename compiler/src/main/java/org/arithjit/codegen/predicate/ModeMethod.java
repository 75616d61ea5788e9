package org.arithjit.codegen.predicate;

import static org.arithjit.codegen.ClassBuilder.method;
import static org.objectweb.asm.Type.INT_TYPE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.predicate.Goal;
import org.arithjit.predicate.Procedure;
import org.objectweb.asm.Label;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes the method of one mode, which returns a status and leaves its results in fields. A
 * recursive last call jumps to a block of the same method, so that holds every mode that such calls
 * reach, once for each way in which they hand the results on.
 */
final class ModeMethod {
  /** The first parameter, unless the predicate is a leaf: how many more calls may be unfinished. */
  static final int DEPTH = 0;

  /**
   * Where one of the method's results stands as a block starts.
   *
   * @param argument the unbound argument that will give it, or -1 if the block cannot change it
   */
  private record Source(Holding holding, int argument) {}

  private record Key(Mode mode, List<Source> sources) {}

  /**
   * The code of a key.
   *
   * @param carried for each result, the local that holds it if it is bound already
   */
  private record Block(Key key, Label start, List<Slot> arguments, List<Slot> carried) {
    List<Slot> results(Bindings bindings) {
      List<Slot> results = new ArrayList<>();
      for (Source source : key.sources) {
        results.add(
            source.argument < 0 ? carried.get(results.size()) : bindings.get(source.argument));
      }
      return results;
    }
  }

  private final PredicateClass program;
  private final ClassBuilder owner;
  private final GeneratorAdapter code;
  private final Mode mode;
  private final Label giveUp = new Label();
  private final Map<Key, Block> blocks = new HashMap<>();
  private final Deque<Block> unwritten = new ArrayDeque<>();

  /** A local: {@link Activation#OPEN} once a turn of the loop may have left a choice. */
  private final int open;

  ModeMethod(PredicateClass program, GeneratorAdapter code, Mode mode) {
    this.program = program;
    this.owner = program.owner;
    this.code = code;
    this.mode = mode;
    this.open = code.newLocal(INT_TYPE);
  }

  void write() {
    int parameter = 0;
    if (!mode.procedure().isLeaf()) {
      // if (--depth < 0) give up
      code.loadArg(parameter++);
      code.push(1);
      code.math(GeneratorAdapter.SUB, INT_TYPE);
      code.dup();
      code.storeArg(DEPTH);
      code.ifZCmp(GeneratorAdapter.LT, giveUp);
    }
    List<Source> own = new ArrayList<>();
    for (int i = 0; i < mode.arguments().size(); i++) {
      if (mode.arguments().get(i) == Holding.UNBOUND) {
        own.add(new Source(Holding.UNBOUND, i));
      }
    }
    for (Slot argument : block(new Key(mode, own)).arguments) {
      if (argument.isBound()) {
        code.loadArg(parameter++);
        code.storeLocal(argument.local);
      }
    }
    code.push(0);
    code.storeLocal(open);
    while (!unwritten.isEmpty()) {
      write(unwritten.pop());
    }
    code.mark(giveUp);
    code.push(Activation.GAVE_UP);
    code.returnValue();
    PredicateClass.requireRoom(code);
    code.endMethod();
  }

  private Block block(Key key) {
    Block block = blocks.get(key);
    if (block == null) {
      List<Slot> arguments = key.mode.arguments().stream().map(this::slot).toList();
      List<Slot> carried = key.sources.stream().map(source -> slot(source.holding)).toList();
      block = new Block(key, code.newLabel(), arguments, carried);
      blocks.put(key, block);
      unwritten.add(block);
    }
    return block;
  }

  private Slot slot(Holding holding) {
    return holding == Holding.UNBOUND ? Slot.unbound() : Slot.local(code, holding);
  }

  private void write(Block block) {
    Procedure procedure = block.key.mode.procedure();
    code.mark(block.start);
    if (!procedure.isLeaf()) {
      countStep();
    }
    BitSet outputs = new BitSet();
    block.key.sources.stream().mapToInt(Source::argument).filter(i -> i >= 0).forEach(outputs::set);
    GoalEmitter.Jumps jumps = (call, bindings, scope) -> jump(block, call, bindings, scope);
    Scope scope = new Scope(code, null, null);
    Bindings end =
        new GoalEmitter(program, code, giveUp, false)
            .emit(
                procedure.body(),
                Bindings.of(block.arguments, procedure.variables()),
                new GoalEmitter.Place(scope, outputs, jumps));
    if (end != null) {
      answer(block.results(end), scope);
    }
    if (scope.onFailure(giveUp)) {
      code.push(Activation.FAILED);
      returnWithOpen();
    }
  }

  // if (--fuel < 0) refuel();
  private void countStep() {
    Label enough = code.newLabel();
    code.loadThis();
    code.dup();
    code.getField(owner.self, "fuel", INT_TYPE);
    code.push(1);
    code.math(GeneratorAdapter.SUB, INT_TYPE);
    code.dupX1();
    code.putField(owner.self, "fuel", INT_TYPE);
    code.ifZCmp(GeneratorAdapter.GE, enough);
    code.loadThis();
    code.invokeVirtual(owner.self, method(void.class, "refuel"));
    code.mark(enough);
  }

  private void answer(List<Slot> outputs, Scope scope) {
    if (!outputs.stream().allMatch(Slot::isBound)) {
      code.goTo(giveUp);
      return;
    }
    List<Holding> results = program.widenResults(mode, GoalEmitter.holdings(outputs));
    for (int i = 0; i < outputs.size(); i++) {
      Holding result = results.get(i);
      code.loadThis();
      outputs.get(i).load(owner, code, result);
      code.putField(owner.self, program.resultField(i, result), result.type);
    }
    scope.pushOpen();
    returnWithOpen();
  }

  private void returnWithOpen() {
    code.loadLocal(open);
    code.math(GeneratorAdapter.OR, INT_TYPE);
    code.returnValue();
  }

  /** Jumps if the call is recursive. Any other adds just one frame. */
  private boolean jump(Block from, Goal.Call call, Bindings bindings, Scope scope) {
    if (!call.callee().reached().contains(from.key.mode.procedure())) {
      return false;
    }
    scope.pushAnyOpen();
    code.loadLocal(open);
    code.math(GeneratorAdapter.OR, INT_TYPE);
    code.storeLocal(open);
    List<Slot> arguments = bindings.get(call.arguments());
    List<Slot> results = from.results(bindings);
    List<Source> sources =
        results.stream()
            .map(x -> new Source(x.holding, x.isBound() ? -1 : arguments.indexOf(x)))
            .toList();
    Block to = block(new Key(new Mode(call.callee(), GoalEmitter.holdings(arguments)), sources));
    // All are loaded before any is stored, since a block may jump to itself.
    bound(arguments, results).forEach(x -> x.load(owner, code, x.holding));
    List<Slot> targets = bound(to.arguments, to.carried);
    for (int i = targets.size() - 1; i >= 0; i--) {
      code.storeLocal(targets.get(i).local);
    }
    code.goTo(to.start);
    return true;
  }

  private static List<Slot> bound(List<Slot> arguments, List<Slot> results) {
    return Stream.concat(arguments.stream(), results.stream()).filter(Slot::isBound).toList();
  }
}
