package org.arithjit.batch;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import org.arithjit.column.ColumnData;
import org.arithjit.column.ColumnWriter;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;

/** Looks at the caller's places for a batch's results. */
final class Outputs {
  private Outputs() {}

  /** Returns the type that each result is taken as. */
  static List<Class<?>> elements(ColumnWriter[] results) {
    Class<?>[] elements = new Class<?>[results.length];
    for (int r = 0; r < results.length; r++) {
      Class<?> place = results[r].storage().values().getClass();
      elements[r] = place.isArray() ? place.componentType() : Fitting.WORDS;
    }
    return List.of(elements);
  }

  /**
   * Requires the places to be long enough and apart, and clears the masks, which loops may skip.
   */
  static void prepare(ColumnWriter[] results, ColumnData[] columns, List<String> names, int rows) {
    for (int r = 0; r < results.length; r++) {
      requireOutput(results[r].storage().values(), columns, names, rows);
      boolean[] mask = results[r].mask();
      if (mask != null) {
        requireOutput(mask, columns, names, rows);
      }
      for (int other = 0; other < r; other++) {
        if (results[other].storage().values() == results[r].storage().values()
            || results[other].mask() == mask) {
          throw Fault.domain("separate_output", "destination", "two results have the same place");
        }
      }
    }
    for (ColumnWriter result : results) {
      boolean[] mask = result.mask();
      if (mask != null) {
        Arrays.fill(mask, 0, rows, false);
      }
    }
  }

  private static void requireOutput(
      Object array, ColumnData[] columns, List<String> names, int rows) {
    if (!array.getClass().isArray()) {
      return;
    }
    int length = Array.getLength(array);
    if (length < rows) {
      throw Fault.domain(
          "column_length",
          (long) length,
          "the output array has " + length + " rows but the columns have " + rows);
    }
    for (int i = 0; i < columns.length; i++) {
      // A block that trips its guard is done again, from inputs that must still be there.
      if (columns[i].storage().values() == array || columns[i].mask() == array) {
        String name = names.get(i);
        throw Fault.domain("separate_output", name, "the output array is also the column " + name);
      }
    }
  }
}
