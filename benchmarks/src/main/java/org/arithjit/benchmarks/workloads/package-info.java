/**
 * What is computed: the formulas, in each contestant's language, and their rows. Nothing here is
 * timed.
 */
@NullMarked
package org.arithjit.benchmarks.workloads;

import org.jspecify.annotations.NullMarked;
