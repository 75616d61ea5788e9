package org.arithjit.runtime;

import java.io.Serializable;
import java.util.List;

/** An ISO error term. An argument is a number, an atom's name, or another formal. */
public record Formal(String name, List<Object> arguments) implements Serializable {
  public static Formal of(String name, Object... arguments) {
    return new Formal(name, List.of(arguments));
  }
}
