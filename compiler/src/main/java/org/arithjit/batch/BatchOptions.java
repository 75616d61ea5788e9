package org.arithjit.batch;

import java.util.concurrent.Executor;

/** How a batch is run. */
public record BatchOptions(Executor pool, int threads, boolean nullOnError) {}
