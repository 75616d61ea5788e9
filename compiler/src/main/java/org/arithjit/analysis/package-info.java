/**
 * Gives a tree its meaning: names and functions are resolved into a {@link
 * org.arithjit.analysis.Formula}. For given operand types, that becomes a {@link
 * org.arithjit.analysis.Graph} with inferred types, folded constants and shared subexpressions.
 */
@NullMarked
package org.arithjit.analysis;

import org.jspecify.annotations.NullMarked;
