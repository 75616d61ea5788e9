package org.arithjit.syntax;

import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;

/** One word of the source. Only a number has a value. */
record Token(Kind kind, String text, @Nullable Number value, int start, int end) {
  enum Kind {
    NUMBER,
    VARIABLE,
    WORD,
    QUOTED,
    SYMBOL,
    OPEN,
    CLOSE,
    END
  }

  /** Whether the next token follows with nothing between. */
  boolean touches(Token next) {
    return end == next.start;
  }

  Fault error(String kind, String reason) {
    return Fault.syntax(kind, reason).at(start, end);
  }
}
