/**
 * Reads a virtual machine's own terms through its {@link org.arithjit.Host}, and runs its call
 * sites, first in the interpreter and then in shared compiled code.
 */
@NullMarked
package org.arithjit.host;

import org.jspecify.annotations.NullMarked;
