/** Writes a plan's ops as bytecode for one row. Entries and plain loops both build on it. */
@NullMarked
package org.arithjit.codegen.scalar;

import org.jspecify.annotations.NullMarked;
