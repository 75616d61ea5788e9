/**
 * Writes the exact path, with one call of the runtime for each node of a graph. It takes numbers of
 * any size, and alone raises errors.
 */
@NullMarked
package org.arithjit.codegen.exact;

import org.jspecify.annotations.NullMarked;
