package org.arithjit.codegen.predicate;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.predicate.Goal;
import org.arithjit.predicate.Goal.Alternative;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Writes goals into one method, and follows how each variable is held as it goes. Each of its steps
 * returns the bindings after a goal, or null if the code never gets there.
 */
final class GoalEmitter {
  /** Turns a last call into a jump if it can, and returns whether it did. */
  interface Jumps {
    boolean jump(Goal.Call call, Bindings bindings, Scope scope);
  }

  /**
   * Where a goal stands.
   *
   * @param live the variables that are needed after it
   * @param jumps null unless nothing follows it
   */
  record Place(Scope scope, BitSet live, @Nullable Jumps jumps) {
    Place before(Goal next) {
      BitSet more = next.variables();
      more.or(live);
      return new Place(scope, more, null);
    }

    Place in(Scope inner) {
      return new Place(inner, live, jumps);
    }
  }

  private final PredicateClass program;
  private final ClassBuilder owner;
  private final GeneratorAdapter code;
  private final Label giveUp;

  /** A probe takes any later alternative within it to apply, so that probes need no probes. */
  private final boolean inProbe;

  GoalEmitter(PredicateClass program, GeneratorAdapter code, Label giveUp, boolean inProbe) {
    this.program = program;
    this.owner = program.owner;
    this.code = code;
    this.giveUp = giveUp;
    this.inProbe = inProbe;
  }

  @Nullable Bindings emit(Goal goal, Bindings bindings, Place place) {
    PredicateClass.requireRoom(code);
    if (goal instanceof Goal.All all) {
      return all(all.goals(), bindings, place);
    } else if (goal instanceof Goal.Any any) {
      return any(any, bindings, place);
    } else if (goal instanceof Goal.Arithmetic arithmetic) {
      return arithmetic(arithmetic, bindings, place.scope);
    } else if (goal instanceof Goal.Unify unify) {
      return unify(bindings.get(unify.left()), bindings.get(unify.right()), bindings, place.scope);
    } else if (goal instanceof Goal.Call call) {
      return call(call, bindings, place);
    }
    place.scope.cut();
    return bindings;
  }

  private @Nullable Bindings all(List<Goal> goals, Bindings start, Place place) {
    Place[] places = new Place[goals.size()];
    for (int i = places.length - 1; i >= 0; i--) {
      places[i] = i == places.length - 1 ? place : places[i + 1].before(goals.get(i + 1));
    }
    Bindings bindings = start;
    for (int i = 0; i < places.length && bindings != null; i++) {
      bindings = emit(goals.get(i), bindings, places[i]);
    }
    return bindings;
  }

  // if (condition) { body } else ...; or { body; if (a later one may apply) open = true; } else ...
  private @Nullable Bindings any(Goal.Any any, Bindings start, Place place) {
    List<Alternative> alternatives = any.alternatives();
    Probe probe = new Probe(program, alternatives, start);
    Join join = new Join(owner, code, start, place.live);
    for (int i = 0; i < alternatives.size(); i++) {
      Goal condition = alternatives.get(i).condition();
      Goal.All body = alternatives.get(i).body();
      Scope own;
      Bindings end;
      if (condition != null) {
        own = new Scope(code, null, null);
        Bindings held = emit(condition, start, place.before(body).in(own));
        end = held == null ? null : emit(body, held, place);
      } else if (i == alternatives.size() - 1) {
        join.add(emit(body, start, place));
        return join.finish(giveUp);
      } else {
        int later = i + 1;
        Runnable test = inProbe ? () -> code.push(Activation.OPEN) : () -> probe.call(code, later);
        own = new Scope(code, place.scope, body.cuts() ? null : test);
        end = emit(body, start, place.in(own));
        if (end != null) {
          own.pushOpen();
          place.scope.open();
        }
      }
      join.add(end);
      if (!own.onFailure(giveUp)) {
        return join.finish(giveUp);
      }
    }
    code.goTo(place.scope.failure());
    return join.finish(giveUp);
  }

  private @Nullable Bindings arithmetic(Goal.Arithmetic goal, Bindings bindings, Scope scope) {
    List<Slot> inputs = bindings.get(goal.inputs());
    if (!inputs.stream().allMatch(Slot::isBound)) {
      return leave(giveUp);
    }
    code.loadThis();
    inputs.forEach(this::load);
    Holding result = program.callArithmetic(code, goal, holdings(inputs));
    if (result == null || goal.target() == null) {
      scope.expect();
      return bindings;
    }
    Slot value = Slot.stored(code, result);
    result.ifGaveUp(code, value.local, giveUp);
    return unify(bindings.get(goal.target()), value, bindings, scope);
  }

  private @Nullable Bindings unify(Slot x, Slot y, Bindings bindings, Scope scope) {
    if (!x.isBound() || !y.isBound()) {
      return y.isBound() ? bindings.with(x, y) : bindings.with(y, x);
    }
    Holding both = x.holding.or(y.holding);
    if (both != x.holding && both != y.holding) {
      return leave(scope.failure());
    } else if (both == Holding.LONG) {
      load(x);
      load(y);
      code.ifCmp(Type.LONG_TYPE, GeneratorAdapter.NE, scope.failure());
      return bindings;
    }
    code.loadThis();
    x.load(owner, code, both);
    y.load(owner, code, both);
    code.invokeVirtual(
        owner.self, new Method("match", Type.INT_TYPE, new Type[] {both.type, both.type}));
    scope.expect();
    return bindings;
  }

  // int status = callee(depth, a, b); if (status >= FAILED) fail; long r = this.result0;
  private @Nullable Bindings call(Goal.Call call, Bindings bindings, Place place) {
    List<Slot> arguments = bindings.get(call.arguments());
    List<Slot> outputs = arguments.stream().filter(slot -> !slot.isBound()).toList();
    if (Set.copyOf(outputs).size() < outputs.size()) {
      return leave(giveUp);
    } else if (place.jumps != null && place.jumps.jump(call, bindings, place.scope)) {
      return null;
    }
    Mode mode = new Mode(call.callee(), holdings(arguments));
    code.loadThis();
    if (!call.callee().isLeaf()) {
      code.loadArg(ModeMethod.DEPTH);
    }
    arguments.stream().filter(Slot::isBound).forEach(this::load);
    code.invokeVirtual(owner.self, program.method(mode));
    place.scope.expect();
    List<Holding> results = program.results(mode);
    if (results == null) {
      return leave(giveUp);
    }
    Bindings after = bindings;
    for (int i = 0; i < outputs.size(); i++) {
      Holding result = results.get(i);
      code.loadThis();
      code.getField(owner.self, program.resultField(i, result), result.type);
      after = after.with(outputs.get(i), Slot.stored(code, result));
    }
    return after;
  }

  static List<Holding> holdings(List<Slot> slots) {
    return slots.stream().map(slot -> slot.holding).toList();
  }

  private void load(Slot slot) {
    slot.load(owner, code, slot.holding);
  }

  private @Nullable Bindings leave(Label target) {
    code.goTo(target);
    return null;
  }
}
