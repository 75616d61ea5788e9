/**
 * The commands of the {@code benchmark} script. They measure the parts' cases and hand the results
 * to the report.
 */
@NullMarked
package org.arithjit.benchmarks;

import org.jspecify.annotations.NullMarked;
