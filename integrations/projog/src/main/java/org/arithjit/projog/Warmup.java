package org.arithjit.projog;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import org.arithjit.Engine;
import org.projog.api.Projog;
import org.projog.core.ProjogException;

/**
 * Sends goals down every route in a VM that is then dropped, on a stack of its own. The engine
 * initializes its own classes; this does ours and those of Projog's that a goal needs, since a
 * class whose initializer overflows the stack is lost for good.
 *
 * <p>This class may itself be met at the end of a stack, so it has no initializer and no lambda.
 */
final class Warmup extends Thread {
  private static final long STACK_BYTES = 1 << 20;

  private static volatile boolean done;

  private Warmup() {
    super(null, null, "arithjit-projog-warmup", STACK_BYTES, false);
  }

  /** Warms up unless that has been done. An interrupt ends the waiting, but not the work. */
  static synchronized void complete() {
    try {
      if (!done) {
        Thread thread = new Warmup();
        thread.start();
        thread.join();
      }
    } catch (InterruptedException e) {
      currentThread().interrupt();
    }
  }

  @Override
  public void run() {
    Engine.Builder eager = Engine.builder().compileThreshold(1);
    Projog vm = CompiledProjog.assemble(eager, "org/arithjit/projog/warmup.pl");
    for (String expression :
        List.of("1", "7 / 2", "1 / 0.0", "random(2)", "1 / 0", "mod(1.5, 2)", "_", "[]")) {
      run(vm, "goal(" + expression + ").");
      run(vm, "0.5 < " + expression + ".");
    }
    for (String query :
        List.of("down(1, X).", "down(-0.5, X).", "down(1.0, X).", "refused(X).", "walk([1]).")) {
      run(vm, query);
    }
    CompiledProjog.report(vm);
    reflect();
    done = true;
  }

  /** Projog makes its operators by reflection, for which JDK 17 generates code on the 16th call. */
  private static void reflect() {
    try {
      Constructor<Object> constructor = Object.class.getConstructor();
      Method method = Object.class.getMethod("hashCode");
      for (int call = 0; call < 20; call++) {
        method.invoke(constructor.newInstance());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Object", e);
    }
  }

  private static void run(Projog vm, String query) {
    try {
      vm.executeQuery(query).next();
    } catch (ProjogException expected) {
      // Errors have classes of their own.
    }
  }
}
