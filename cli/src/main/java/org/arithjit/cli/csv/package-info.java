/**
 * Reads a table as people save it. It finds the separator, the header and the decimal mark, and
 * cuts the rows into chunks.
 */
@NullMarked
package org.arithjit.cli.csv;

import org.jspecify.annotations.NullMarked;
