/**
 * Holds the rows of a batch's inputs and results, in primitive arrays where it can. It also sums
 * and compares them, exactly.
 */
@NullMarked
package org.arithjit.column;

import org.jspecify.annotations.NullMarked;
