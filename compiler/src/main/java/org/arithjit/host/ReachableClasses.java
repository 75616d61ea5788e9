package org.arithjit.host;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;

/** The classes that a class names, those that they name, and so on up to the edge of the JDK. */
public final class ReachableClasses {
  private static final int CONSTANT_CLASS = 7;

  private ReachableClasses() {}

  /** Runs the static initializer of each. It lists no folder, so any class loader will do. */
  public static void initialize(Class<?>... roots) {
    Set<String> seen = new HashSet<>();
    for (Class<?> root : roots) {
      seen.add(root.getName());
    }
    Deque<String> waiting = new ArrayDeque<>(seen);
    while (!waiting.isEmpty()) {
      try {
        Class<?> type = Class.forName(waiting.pop(), true, ReachableClasses.class.getClassLoader());
        for (String name : namedBy(type)) {
          if (seen.add(name)) {
            waiting.add(name);
          }
        }
      } catch (ClassNotFoundException | LinkageError | IOException unusable) {
        // A shrunken jar lacks what its program never uses. Any use will report the failure.
      }
    }
  }

  private static List<String> namedBy(Class<?> type) throws IOException {
    if (type.getName().startsWith("java.") || type.getName().startsWith("jdk.")) {
      return List.of();
    }
    String path = "/" + Type.getInternalName(type) + ".class";
    // The module asks no parent loader, which is much quicker, but not every loader answers it.
    InputStream own = type.getModule().getResourceAsStream(path);
    try (InputStream file = own != null ? own : type.getResourceAsStream(path)) {
      return file == null ? List.of() : classConstants(new ClassReader(file));
    }
  }

  private static List<String> classConstants(ClassReader file) {
    List<String> names = new ArrayList<>();
    char[] buffer = new char[file.getMaxStringLength()];
    for (int index = 1; index < file.getItemCount(); index++) {
      // The slot after a long or a double is empty.
      int offset = file.getItem(index);
      if (offset > 0 && file.readByte(offset - 1) == CONSTANT_CLASS) {
        names.add(file.readUTF8(offset, buffer).replace('/', '.'));
      }
    }
    return names;
  }
}
