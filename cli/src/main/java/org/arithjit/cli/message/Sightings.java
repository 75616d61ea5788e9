package org.arithjit.cli.message;

import java.util.function.Consumer;

/** The lines where something was seen, which make one note however many they are. */
public final class Sightings {
  private long first;
  private long last;
  private long count;

  /** Takes lines in their order. One that is seen again counts once. */
  public void add(long line) {
    first = count == 0 ? line : first;
    count += line > last ? 1 : 0;
    last = line;
  }

  public void add(Sightings later) {
    if (later.count > 0) {
      first = count == 0 ? later.first : first;
      last = later.last;
      count += later.count;
    }
  }

  /** Passes on a note, if there is cause, with words that follow the first line's place. */
  public void report(String file, String words, Consumer<String> notes) {
    if (count > 0) {
      String more = count > 1 ? " (and %s more, up to line %s)".formatted(count - 1, last) : "";
      notes.accept(Failure.place(file, first) + more + " " + words);
    }
  }
}
