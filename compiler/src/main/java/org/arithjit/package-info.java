/**
 * Exact arithmetic, compiled to bytecode. Start at {@link org.arithjit.Engine}; every other package
 * is internal.
 */
@NullMarked
package org.arithjit;

import org.jspecify.annotations.NullMarked;
