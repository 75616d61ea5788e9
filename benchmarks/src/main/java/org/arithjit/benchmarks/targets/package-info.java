/**
 * Which cases are measured, in which part, and against which bound. A ratio's two sides are always
 * in the same part.
 */
@NullMarked
package org.arithjit.benchmarks.targets;

import org.jspecify.annotations.NullMarked;
