package org.arithjit.projog;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.projog.api.Projog;
import org.projog.core.ProjogException;
import org.projog.core.event.ProjogListener;
import org.projog.core.kb.ProjogProperties;

/**
 * Starts a Projog with no predicates, since none can be replaced once it is defined. Projog insists
 * on a script, and looks only among files and on the system class path, where we may not be.
 */
final class EmptyStart implements ProjogProperties {
  private String script;

  private EmptyStart(String script) {
    this.script = script;
  }

  /** Returns a VM whose properties name a script that it has yet to run. */
  static Projog create(String script, ProjogListener... listeners) {
    return create(ProcessBuilder.Redirect.DISCARD.file(), script, listeners);
  }

  static Projog create(File nullDevice, String script, ProjogListener... listeners) {
    if (nullDevice.exists()) {
      return from(nullDevice, script, listeners);
    }
    // On Windows the null device is no file.
    try {
      File empty = Files.createTempFile("arithjit", ".pl").toFile();
      try {
        return from(empty, script, listeners);
      } finally {
        Files.delete(empty.toPath());
      }
    } catch (IOException e) {
      throw new ProjogException("Could not use a temporary file to start Projog: " + e, e);
    }
  }

  private static Projog from(File empty, String script, ProjogListener... listeners) {
    EmptyStart properties = new EmptyStart(empty.getPath());
    Projog vm = new Projog(properties, listeners);
    properties.script = script;
    return vm;
  }

  @Override
  public String getBootstrapScript() {
    return script;
  }
}
