/**
 * Times the command line against DuckDB, as whole processes. JMH is of no use here, since the start
 * of the JVM and its warm-up are part of what a user waits for.
 */
@NullMarked
package org.arithjit.benchmarks.cli;

import org.jspecify.annotations.NullMarked;
