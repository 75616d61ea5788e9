package org.arithjit.cli.io;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** The new contents of a regular file, which wait beside it until they are complete. */
final class Draft {
  private final Path target;
  private final Path path;
  private final FileChannel channel;

  /** Set while the target is half overwritten, when the draft is the only whole copy. */
  private boolean needed;

  Draft(Path target) throws IOException {
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    this.target = target;
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    path = target.resolveSibling(".arithjit-" + unique + ".part");
    Runtime.getRuntime().addShutdownHook(new Thread(this::delete));
    channel = FileChannel.open(path, Set.of(READ, WRITE, CREATE_NEW), Access.ofDraft(target));
  }

  OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  /** Puts the contents in their place. A signal waits until that is done. */
  synchronized void commit() throws IOException {
    boolean replaces = Files.exists(target);
    if (replaces) {
      // Without this, a power cut could lose both the old and the new.
      channel.force(false);
    }
    boolean renames = !replaces || Access.copy(target, path);
    // Ctrl-C also ends whatever feeds us, which looks like a complete input.
    if (isShuttingDown()) {
      return;
    }
    if (renames) {
      channel.close();
      Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    } else {
      overwrite();
    }
  }

  /** Removes what is left of the draft. */
  void close() throws IOException {
    try {
      channel.close();
    } finally {
      delete();
    }
  }

  /** Keeps the old file, and so all its rights. It grows first, so a full disk does no harm. */
  private void overwrite() throws IOException {
    try (FileChannel old = FileChannel.open(target, WRITE)) {
      long before = old.size();
      long after = channel.size();
      try {
        copy(before, after, old);
      } catch (IOException e) {
        old.truncate(before);
        throw e;
      }
      needed = true;
      copy(0, Math.min(before, after), old);
      old.truncate(after).force(false);
      needed = false;
    } catch (IOException e) {
      throw needed ? new IOException(e.getMessage() + "; the whole output is in " + path, e) : e;
    }
  }

  private void copy(long from, long to, FileChannel old) throws IOException {
    old.position(from);
    long at = from;
    while (at < to) {
      at += channel.transferTo(at, to - at, old);
    }
  }

  private synchronized void delete() {
    if (!needed) {
      path.toFile().delete();
    }
  }

  private static boolean isShuttingDown() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }
}
