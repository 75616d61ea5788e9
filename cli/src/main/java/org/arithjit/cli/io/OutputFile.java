package org.arithjit.cli.io;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.arithjit.cli.message.Failure;
import org.arithjit.cli.message.Printable;

/**
 * A file that appears only when complete: it is written as a draft beside its place, and then
 * renamed. A device or a pipe cannot be replaced, so it is written directly.
 */
public final class OutputFile implements AutoCloseable {
  private static final int MOST_LINKS = 40;

  private final String name;
  private final Path target;
  private final Path draft;
  private final Thread onSignal = new Thread(this::discard);
  private final FileChannel channel;
  private final OutputStream stream;

  /** Starts the file, which is compressed if its name ends in ".gz". */
  public OutputFile(String file) {
    name = Printable.line(file);
    Path path = Path.of(file).toAbsolutePath();
    boolean direct =
        (Files.exists(path) && !Files.isRegularFile(path))
            || file.matches("/dev/(stdout|stderr|fd/\\d+)");
    try {
      target = direct ? path : followLinks(path);
      String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
      draft = direct ? target : target.resolveSibling(".arithjit-" + unique + ".part");
      if (Files.exists(target) && !Files.isWritable(target)) {
        throw new AccessDeniedException(file);
      }
      Runtime.getRuntime().addShutdownHook(onSignal);
      channel = FileChannel.open(draft, WRITE, direct ? APPEND : CREATE_NEW);
      if (replaces()) {
        copyAccess();
      }
      OutputStream plain = Channels.newOutputStream(channel);
      boolean compressed = file.toLowerCase(Locale.ROOT).endsWith(".gz");
      stream = compressed ? new GZIPOutputStream(plain, 1 << 16) : plain;
    } catch (IOException e) {
      throw Failure.cannot("write " + name, e);
    }
  }

  public void write(ByteBuffer bytes) {
    try {
      stream.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
    } catch (IOException e) {
      throw Failure.cannot("write " + name, e);
    }
  }

  /** Puts the finished file in its place. */
  public synchronized void commit() {
    try {
      if (stream instanceof GZIPOutputStream gzip) {
        gzip.finish();
      }
      if (replaces()) {
        // Without this, a power cut after the rename could lose both the old and the new.
        channel.force(false);
      }
      stream.close();
      // Ctrl-C also ends whatever feeds us, which looks like a complete input.
      if (!draft.equals(target) && !isShuttingDown()) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw Failure.cannot("write " + name, e);
    }
  }

  /** Removes the draft, unless it was committed. */
  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw Failure.cannot("write " + name, e);
    } finally {
      discard();
    }
  }

  private boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }

  private synchronized void discard() {
    if (!draft.equals(target)) {
      draft.toFile().delete();
    }
  }

  private boolean replaces() {
    return !draft.equals(target) && Files.exists(target);
  }

  /** Comes before any data is written, so that a private file stays private. */
  private void copyAccess() throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view == null) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
    try {
      view.setPermissions(old.permissions());
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException e) {
      // Only root may give a file away, and some file systems keep none of these.
    }
  }

  /** Follows links even to a file that does not exist yet, so that they stay links. */
  private static Path followLinks(Path path) throws IOException {
    Path target = path;
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("too many levels of symbolic links");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }
}
