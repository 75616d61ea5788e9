/** Turns predicated items back into branches, and cuts those into methods. */
@NullMarked
package org.arithjit.codegen.flow;

import org.jspecify.annotations.NullMarked;
