package org.arithjit.dispatch;

import org.arithjit.runtime.Code;
import org.jspecify.annotations.Nullable;

/** Code that is made when it is first needed. */
abstract class LazyCode extends Code {
  private volatile @Nullable Code made;

  abstract Code make();

  @Override
  public final Code target() {
    Code code = made;
    return code != null ? code : makeOnce();
  }

  @Override
  public final Object run(Object input) {
    return target().run(input);
  }

  private synchronized Code makeOnce() {
    Code code = made;
    if (code == null) {
      code = make();
      made = code;
    }
    return code;
  }
}
