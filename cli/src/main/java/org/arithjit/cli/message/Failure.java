package org.arithjit.cli.message;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** An error in an expression, in the data or in a file, which ends a command with status 1. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Failure(String message) {
    super(message, null, false, false);
  }

  public static Failure at(String file, long line, String problem) {
    return new Failure(place(file, line) + ": " + problem);
  }

  public static String place(String file, long line) {
    return file + ", line " + line;
  }

  /** Says what could not be done, as in "cannot read a.csv", and why. */
  public static Failure cannot(String action, IOException cause) {
    return new Failure("cannot " + action + ": " + reason(cause));
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return reason == null ? cause.toString() : reason;
  }
}
