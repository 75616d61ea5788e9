/**
 * Turns text into a tree with source spans, and terms and errors back into text. Nothing here
 * recurses, so no depth can overflow the stack.
 */
@NullMarked
package org.arithjit.syntax;

import org.jspecify.annotations.NullMarked;
