/**
 * Does the arithmetic thinking once: turns a graph into a plan of {@code long} and {@code double}
 * operations with guards. A plan is right or gives up, and the emitters only spell it out.
 */
@NullMarked
package org.arithjit.lowering;

import org.jspecify.annotations.NullMarked;
