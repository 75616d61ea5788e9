/**
 * The reference interpreter. It is the cold tier of a host's call sites, and the baseline that
 * compiled code is measured against.
 */
@NullMarked
package org.arithjit.interpreter;

import org.jspecify.annotations.NullMarked;
