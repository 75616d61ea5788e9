/**
 * Who computes: arithjit, hand-written Java and the peers. Each is used in the fastest way that its
 * documentation allows.
 */
@NullMarked
package org.arithjit.benchmarks.contestants;

import org.jspecify.annotations.NullMarked;
