/**
 * Emits bytecode through ASM and defines it as hidden classes, which unload with their evaluator.
 * It spells out plans and graphs, and keeps every method below the 8,000 bytes that HotSpot
 * compiles.
 */
@NullMarked
package org.arithjit.codegen;

import org.jspecify.annotations.NullMarked;
