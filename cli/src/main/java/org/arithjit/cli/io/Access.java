package org.arithjit.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;

/** Who may use a file. Nobody may do more with a draft than with the file that it replaces. */
final class Access {
  private Access() {}

  /** Returns what to create a draft with. This mode also masks an ACL that it inherits. */
  static FileAttribute<?>[] ofDraft(Path target) {
    return Files.exists(target) && isPosix(target)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }

  /** Gives a draft exactly the owner, group and rights of a file, or returns false. */
  static boolean copy(Path file, Path draft) {
    try {
      if (!isPosix(file) || !haveNoAcl(file, draft)) {
        return false;
      }
      PosixFileAttributes old = Files.readAttributes(file, PosixFileAttributes.class);
      PosixFileAttributeView view =
          Files.getFileAttributeView(draft, PosixFileAttributeView.class, NOFOLLOW_LINKS);
      // The rights come last, so that they never apply to another group.
      view.setGroup(old.group());
      view.setOwner(old.owner());
      view.setPermissions(old.permissions());
      return true;
    } catch (IOException e) {
      // Only root may give a file away, and some file systems keep none of these.
      return false;
    }
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Java can neither see nor remove a POSIX ACL, but ls marks one in the column after the mode. */
  private static boolean haveNoAcl(Path file, Path draft) throws IOException {
    Path ls = Path.of("/bin/ls");
    // If it is a link to BusyBox, it prints no such mark.
    if (!ls.toRealPath().endsWith("ls")) {
      return false;
    }
    Process process =
        new ProcessBuilder(ls.toString(), "-dlnq", file.toString(), draft.toString())
            .redirectErrorStream(true)
            .start();
    try (InputStream listing = process.getInputStream()) {
      return new String(listing.readAllBytes(), ISO_8859_1).matches("(-\\S{9}[ .][^\n]*\n){2}");
    }
  }
}
