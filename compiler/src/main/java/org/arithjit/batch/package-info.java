/**
 * Evaluates whole columns. {@code Batch} finds the {@code Specialization} for them, a {@code
 * BatchRun} hands chunks to threads, and each thread's {@code BlockRunner} loads a {@code Block},
 * runs the fastest loops that take it, and passes the rows to a {@code Sink}.
 */
@NullMarked
package org.arithjit.batch;

import org.jspecify.annotations.NullMarked;
