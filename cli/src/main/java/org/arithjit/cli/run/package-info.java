/**
 * Computes a program over the chunks of a table. Chunks are computed side by side and written in
 * order.
 */
@NullMarked
package org.arithjit.cli.run;

import org.jspecify.annotations.NullMarked;
