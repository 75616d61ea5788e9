/**
 * Builds classes with ASM, and defines them as hidden classes. Its subpackages write what goes into
 * them.
 */
@NullMarked
package org.arithjit.codegen;

import org.jspecify.annotations.NullMarked;
