package org.arithjit.harness;

import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** A child class loader that makes a functional interface for any signature. */
public final class Signatures extends ClassLoader {
  private final Map<MethodType, Class<?>> made = new HashMap<>();

  public Signatures() {
    super(Signatures.class.getClassLoader());
  }

  public synchronized Class<?> of(MethodType type) {
    return made.computeIfAbsent(type, t -> define("user/Signature" + made.size(), t));
  }

  /** Calls the one method of an interface that {@link #of} made. */
  public static Object call(Class<?> type, Object function, Object... arguments) {
    try {
      return type.getMethods()[0].invoke(function, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private Class<?> define(String name, MethodType type) {
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT;
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, access | Opcodes.ACC_INTERFACE, name, null, "java/lang/Object", null);
    writer.visitMethod(access, "apply", type.toMethodDescriptorString(), null, null);
    byte[] bytes = writer.toByteArray();
    return defineClass(null, bytes, 0, bytes.length);
  }
}
