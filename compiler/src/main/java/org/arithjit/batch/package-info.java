/**
 * Evaluates whole columns, block by block: a vector kernel where its guard holds, else plain loops,
 * and the exact path for single rows. It also splits the blocks over threads.
 */
@NullMarked
package org.arithjit.batch;

import org.jspecify.annotations.NullMarked;
