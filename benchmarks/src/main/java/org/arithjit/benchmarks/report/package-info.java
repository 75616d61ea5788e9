/**
 * What becomes of the measurements: saved results, tables, the chart and the baseline. Nothing here
 * is timed.
 */
@NullMarked
package org.arithjit.benchmarks.report;

import org.jspecify.annotations.NullMarked;
