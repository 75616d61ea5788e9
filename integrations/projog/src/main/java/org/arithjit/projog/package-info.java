/**
 * Gives the Projog Prolog VM exact, compiled arithmetic. Start from {@link
 * org.arithjit.projog.CompiledProjog#create}.
 */
@NullMarked
package org.arithjit.projog;

import org.jspecify.annotations.NullMarked;
