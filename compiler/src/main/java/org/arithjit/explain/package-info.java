/**
 * Describes, for people, what the compiler makes of a formula. It runs the same stages as compiling
 * does, and defines no class.
 */
@NullMarked
package org.arithjit.explain;

import org.jspecify.annotations.NullMarked;
