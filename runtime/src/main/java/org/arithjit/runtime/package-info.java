/**
 * What every function means, on numbers of any size, and the faults it raises. The interpreter,
 * constant folding and generated code all call these definitions.
 */
@NullMarked
package org.arithjit.runtime;

import org.jspecify.annotations.NullMarked;
