/**
 * Wraps scalar code in what each kind of caller needs: an interface, an array of numbers, or a
 * host's term. An entry reads the inputs, tries each plan in turn, and returns the results.
 */
@NullMarked
package org.arithjit.codegen.entry;

import org.jspecify.annotations.NullMarked;
