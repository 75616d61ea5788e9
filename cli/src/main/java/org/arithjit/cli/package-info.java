/**
 * The commands and their options. Only the flags and the output are kept stable, not these classes.
 */
@NullMarked
package org.arithjit.cli;

import org.jspecify.annotations.NullMarked;
