package org.arithjit.cli.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.CharArrayReader;
import java.util.BitSet;
import java.util.List;

/** Whole rows of a table, as they stand in the file. */
public final class Chunk {
  /** Takes each cell without its quotes. The text is valid during the call alone. */
  public interface Visitor {
    void cell(int row, int column, char[] text, int from, int to);
  }

  private final Format format;
  private final char[] text;

  /** The same with each {@code \"} as {@code ""}, which is the only escape that FastCSV knows. */
  private final char[] standard;

  private final int length;
  private final int[] ends;
  private final long[] lines;
  private final boolean irregular;

  Chunk(
      Format format,
      char[] text,
      int length,
      int[] ends,
      long[] lines,
      boolean irregular,
      BitSet escapes) {
    this.format = format;
    this.text = text;
    this.standard = escapes.isEmpty() ? text : text.clone();
    for (int i = escapes.nextSetBit(0); i >= 0; i = escapes.nextSetBit(i + 1)) {
      standard[i] = '"';
    }
    this.length = length;
    this.ends = ends;
    this.lines = lines;
    this.irregular = irregular;
  }

  public int rows() {
    return ends.length;
  }

  public char[] text() {
    return text;
  }

  public int start(int row) {
    return row == 0 ? 0 : Splitter.pastLineEnd(text, ends[row - 1], length);
  }

  /** Returns the index of a row's line end. */
  public int end(int row) {
    return ends[row];
  }

  /** Returns the line of the file where a row starts, counted from 1. */
  public long line(int row) {
    return lines[row];
  }

  /** Returns a row as it stands, without its line end. */
  public String row(int row) {
    return new String(text, start(row), end(row) - start(row));
  }

  public List<String> cells(int row) {
    String line = new String(standard, start(row), end(row) - start(row)) + "\n";
    return format.reader(true).ofSingleCsvRecord(Format.strings(), line).getFields();
  }

  /** Visits every cell, and returns how many each row has: 0 if there is nothing in the row. */
  public int[] visit(Visitor visitor) {
    Cells cells = new Cells(visitor);
    int[] widths = new int[rows()];
    for (Cells row :
        format.reader(irregular).build(cells, new CharArrayReader(standard, 0, length))) {
      widths[row.index] = row.blank ? 0 : row.width;
    }
    return widths;
  }

  /** Passes on FastCSV's cells without making strings of them. */
  private static final class Cells extends CsvCallbackHandler<Cells> {
    private final Visitor visitor;
    private int index = -1;
    private int width;
    private boolean blank;
    private boolean lone;

    Cells(Visitor visitor) {
      this.visitor = visitor;
    }

    @Override
    protected void beginRecord(long line) {
      index++;
      width = 0;
      blank = true;
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
      for (int i = 0; blank && i < length; i++) {
        blank = text[offset + i] <= ' ';
      }
      // A lone "" is how a table of one column spells an empty cell.
      lone = quoted && width == 0;
      visitor.cell(index, width++, text, offset, offset + length);
    }

    @Override
    protected Cells buildRecord() {
      blank &= !lone;
      return this;
    }

    @Override
    protected int getFieldCount() {
      return width;
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {}

    @Override
    protected void setEmpty() {
      lone = false;
    }
  }
}
