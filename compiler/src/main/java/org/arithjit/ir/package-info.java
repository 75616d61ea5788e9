/**
 * The fast path's small language: operations on {@code long} and {@code double}, and guards that
 * give up. Every {@code long} carries its range, which decides whether it needs a check.
 */
@NullMarked
package org.arithjit.ir;

import org.jspecify.annotations.NullMarked;
