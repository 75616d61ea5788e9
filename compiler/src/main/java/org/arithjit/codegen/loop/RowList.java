package org.arithjit.codegen.loop;

/**
 * The rows that a first pass leaves to a second, as bits in a spare lane. Each word is for the next
 * 64 of the loop's rows, or for those that remain, and has the last of them in its highest bit.
 *
 * @param percent the most rows in a hundred that it may list
 * @param taken whether this is the second pass's view of it
 */
record RowList(int percent, boolean taken) {}
