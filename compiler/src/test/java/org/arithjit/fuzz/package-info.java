/**
 * Targets for Jazzer, which calls {@code fuzzerTestOneInput} and reports whatever it throws. The
 * test suite runs them on seeded input.
 */
package org.arithjit.fuzz;
