/**
 * Writes plans as loops over a block of rows, plain or through the Vector API. A plan that is too
 * large for one method is cut into stages.
 */
@NullMarked
package org.arithjit.codegen.loop;

import org.jspecify.annotations.NullMarked;
