/**
 * Joins generated code into evaluators: fast paths first, the exact path behind them, and a choice
 * of code by the types that a call brings.
 */
@NullMarked
package org.arithjit.dispatch;

import org.jspecify.annotations.NullMarked;
