package org.arithjit.cli.run;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Maps items on several threads and delivers them in order. Each thread takes an item, maps it and
 * waits for its turn, so it holds one item at most, and the error that wins is the first in order.
 */
final class Pipeline<A, B> {
  private final Supplier<@Nullable A> source;
  private final BiConsumer<A, B> sink;
  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();

  /** Completes when the item taken last has been delivered, with whether to go on. */
  private CompletableFuture<Boolean> latest = CompletableFuture.completedFuture(true);

  Pipeline(Supplier<@Nullable A> source, BiConsumer<A, B> sink) {
    this.source = source;
    this.sink = sink;
  }

  /** Runs to the end or to the first error, with a mapping of its own for each thread. */
  void run(int threads, Supplier<Function<A, B>> mappings) {
    for (int i = 0; i < threads; i++) {
      Function<A, B> mapping = mappings.get();
      Thread thread = new Thread(() -> work(mapping), "arithjit-" + i);
      // After an error, one of them may still be waiting for input.
      thread.setDaemon(true);
      thread.start();
    }
    try {
      finished.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void work(Function<A, B> mapping) {
    boolean goOn = true;
    while (goOn) {
      goOn = step(mapping);
    }
  }

  private boolean step(Function<A, B> mapping) {
    CompletableFuture<Boolean> mine = null;
    CompletableFuture<Boolean> previous = null;
    boolean goOn = false;
    try {
      A item;
      synchronized (this) {
        mine = new CompletableFuture<>();
        previous = latest;
        latest = mine;
        item = source.get();
      }
      B mapped = item == null ? null : mapping.apply(item);
      if (previous.join() && item != null && mapped != null) {
        sink.accept(item, mapped);
        goOn = true;
      } else {
        finished.complete(true);
      }
    } catch (RuntimeException | Error e) {
      // If memory ran out before this thread had a place in line, there is no turn to wait for.
      if (previous != null) {
        previous.join();
      }
      finished.completeExceptionally(e);
    }
    if (mine != null) {
      mine.complete(goOn);
    }
    return goOn;
  }
}
