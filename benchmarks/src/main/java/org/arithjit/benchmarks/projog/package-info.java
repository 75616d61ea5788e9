/**
 * Measures stock Projog beside the compiled one. Each benchmark checks its answers before it is
 * timed.
 */
@NullMarked
package org.arithjit.benchmarks.projog;

import org.jspecify.annotations.NullMarked;
