package org.arithjit.batch;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arithjit.column.ColumnData;
import org.arithjit.column.ColumnWriter;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Fitting;

/** The caller's places for a batch's results, once they are known to be long enough and apart. */
final class Outputs {
  private final ColumnData[] columns;
  private final List<String> names;
  private final int rows;
  private final List<Object> places = new ArrayList<>();
  private final List<Class<?>> elements = new ArrayList<>();
  private final List<boolean[]> masks = new ArrayList<>();

  Outputs(ColumnWriter[] results, ColumnData[] columns, List<String> names, int rows) {
    this.columns = columns;
    this.names = names;
    this.rows = rows;
    for (ColumnWriter result : results) {
      Object values = result.storage().values();
      take(values);
      elements.add(values.getClass().isArray() ? values.getClass().componentType() : Fitting.WORDS);
      boolean[] mask = result.mask();
      if (mask != null) {
        take(mask);
        masks.add(mask);
      }
    }
  }

  Goal goal() {
    return masks.size() == elements.size() ? Goal.PLACES_AND_NULLS : Goal.PLACES;
  }

  /** The type that each result is taken as. */
  List<Class<?>> elements() {
    return elements;
  }

  /** Loops leave out the mask of a result that cannot be null. */
  void clearMasks() {
    for (boolean[] mask : masks) {
      Arrays.fill(mask, 0, rows, false);
    }
  }

  private void take(Object place) {
    for (Object other : places) {
      if (other == place) {
        throw Fault.domain("separate_output", "destination", "two results have the same place");
      }
    }
    places.add(place);
    if (place.getClass().isArray()) {
      requireOutput(place);
    }
  }

  private void requireOutput(Object array) {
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
