package org.arithjit;

import org.arithjit.host.Sites;
import org.arithjit.host.Template;
import org.arithjit.runtime.Code;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Headroom;
import org.jspecify.annotations.Nullable;

/**
 * One place in a host's program that does arithmetic. It starts in the interpreter and compiles
 * when hot; hot sites of the same shape share their code.
 *
 * <p>A variable may be bound to a number or to another expression. An unbound one raises {@code
 * instantiation_error}.
 *
 * @param <T> the host's term type
 */
public final class Site<T> {
  /** A site that turns hot near the end of the stack interprets this many more calls. */
  private static final int POSTPONED_CALLS = 100;

  private final Sites<T> sites;
  private final Template template;
  private final boolean condition;

  // Threads may race on both: a lost count delays compiling, and any code is right.
  private int coldCalls;
  private @Nullable Code code;

  Site(Sites<T> sites, Template template, int coldCalls) {
    this.sites = sites;
    this.template = template;
    this.condition = template.formula().isCondition();
    this.coldCalls = coldCalls;
  }

  /** Returns the value of an expression. */
  @SuppressWarnings("unchecked") // The host built the result.
  public T evaluate(T instance) {
    return (T) call(false, instance);
  }

  /**
   * Runs a goal: {@code is}, a condition, or a conjunction of them. The left side of each {@code
   * is} is unified, in order, once the whole goal has been computed and holds.
   */
  public boolean solve(T instance) {
    return call(true, instance) != Code.FAILED;
  }

  private Object call(boolean wantsCondition, T instance) {
    try {
      if (condition != wantsCondition) {
        throw template.formula().wrongKind();
      }
      Code compiled = code;
      return compiled != null ? compiled.run(instance) : callCold(instance);
    } catch (Fault fault) {
      throw new ArithjitException(fault);
    } catch (InternalError error) {
      throw Headroom.unwrap(error);
    }
  }

  private Object callCold(T instance) {
    if (coldCalls <= 0 && !Headroom.isAmple()) {
      coldCalls = POSTPONED_CALLS;
    }
    if (coldCalls > 0) {
      coldCalls--;
      return sites.interpret(template, instance);
    }
    Code compiled = sites.compile(template);
    code = compiled;
    return compiled.run(instance);
  }
}
