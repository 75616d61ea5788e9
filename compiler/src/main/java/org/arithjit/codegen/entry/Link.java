package org.arithjit.codegen.entry;

import org.arithjit.runtime.Code;

/** Generated code for some shapes of input, which hands any other on to the next in its chain. */
public abstract class Link extends Code {
  @SuppressWarnings("NullAway.Init") // Set before the link joins a chain.
  public volatile Code next;
}
