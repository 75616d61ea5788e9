package org.arithjit.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Printable;

/**
 * The standard streams, which carry UTF-8.
 *
 * @param terminals the numbers of the streams that are terminals, as in "012"
 */
public record Streams(InputStream in, OutputStream out, PrintStream err, String terminals) {
  /** Whoever read the output has stopped, which ends a command quietly. */
  public static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public static Streams system() {
    // Java 17 cannot ask about a single stream, so the launcher does.
    String terminals = System.getProperty("arithjit.terminals");
    return new Streams(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        terminals != null ? terminals : hasConsole() ? "012" : "");
  }

  public boolean isTerminal(int stream) {
    return terminals.contains(Integer.toString(stream));
  }

  /** Returns the path of a standard stream, on the systems that have one. */
  public static Path path(int stream) {
    return Path.of("/dev/fd/" + stream);
  }

  public boolean outputIsPipe() {
    return out instanceof FileOutputStream && isPipe(path(1));
  }

  /** Tells whether a file is a pipe or a socket, where the system can say. */
  static boolean isPipe(Path file) {
    try {
      int type = (Integer) Files.getAttribute(file, "unix:mode") >> 12;
      return type == 1 || type == 12;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  public void println(String result) {
    print(result + "\n");
  }

  public void print(String result) {
    write(ByteBuffer.wrap(result.getBytes(UTF_8)));
  }

  public void write(ByteBuffer bytes) {
    try {
      out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
    } catch (IOException e) {
      // The message is in the user's language, so it is not enough to go by.
      if (outputIsPipe() || String.valueOf(e.getMessage()).contains("pipe")) {
        throw new Closed();
      }
      throw Failure.cannot("write to standard output", e);
    }
  }

  /** Prints a message. All of them pass here, so that none holds a control character. */
  public void tell(String message) {
    err.println("arithjit: " + Printable.lines(message));
  }

  @SuppressWarnings("SystemConsoleNull") // From 22 to 24 there is always one; 17 and 25 can tell.
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
