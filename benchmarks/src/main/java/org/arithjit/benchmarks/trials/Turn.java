package org.arithjit.benchmarks.trials;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The fork's side of a {@link Heat}: it rests before and after each iteration until called. */
@State(Scope.Thread)
public class Turn {
  /** Where the heat listens, or 0 to run alone. */
  @Param("0")
  public int port;

  private @Nullable Socket heat;

  @Setup(Level.Iteration)
  public void join() throws IOException {
    if (port != 0 && heat == null) {
      heat = new Socket(InetAddress.getLoopbackAddress(), port);
      heat.setTcpNoDelay(true);
      rest();
    }
  }

  @TearDown(Level.Iteration)
  public void rest() throws IOException {
    if (heat != null) {
      heat.getOutputStream().write(0);
      if (heat.getInputStream().read() < 0) {
        throw new IOException("the heat was called off");
      }
    }
  }
}
