package org.arithjit.codegen;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.List;
import org.arithjit.runtime.Fault;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Implements an interface that one method of our classes cannot: it is not public, comes from
 * another class loader, or inherits its method under several signatures. The bridge lives where it
 * can see the interface, and knows only constant method handles, which HotSpot inlines.
 */
public final class Bridge {
  private static final String ANCHOR = "Arithjit$Anchor";
  private static final Method LOOKUP = ClassBuilder.method(MethodHandles.Lookup.class, "lookup");

  /** Holds a bridge to a public interface, so that nothing is added to the user's own loader. */
  private static final class Loader extends ClassLoader {
    Loader(@Nullable ClassLoader parent) {
      super(parent);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }

  private Bridge() {}

  /** Whether a class in this package can implement the interface itself. */
  public static boolean isVisible(Class<?> type) {
    try {
      return isPublic(type)
          && Class.forName(type.getName(), false, Bridge.class.getClassLoader()) == type;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** Implements each signature of a method by calling the target's method of that name. */
  public static <F> F implement(
      Class<F> type, String name, List<MethodType> signatures, Object target, MethodType called) {
    try {
      MethodHandles.Lookup place = beside(type);
      ClassBuilder owner = new ClassBuilder(place.lookupClass().getPackageName(), "Bridge", type);
      MethodHandle handle = ClassDefiner.HOME.findVirtual(target.getClass(), name, called);
      for (MethodType signature : signatures) {
        forward(owner, name, handle.bindTo(target).asType(signature));
      }
      return ClassDefiner.instantiate(owner.finish(), type, place);
    } catch (ReflectiveOperationException e) {
      String reason = type.getName() + " must be public and exported, or in a package open to us";
      throw Fault.domain("signature", type.getName(), reason + ": " + e.getMessage());
    }
  }

  // public Result name(A a, B b) { return (Result) HANDLE.invokeExact(a, b); }
  private static void forward(ClassBuilder owner, String name, MethodHandle handle) {
    String descriptor = handle.type().toMethodDescriptorString();
    GeneratorAdapter code = owner.begin(Opcodes.ACC_PUBLIC, new Method(name, descriptor));
    owner.push(code, handle, MethodHandle.class);
    code.loadArgs();
    code.invokeVirtual(Type.getType(MethodHandle.class), new Method("invokeExact", descriptor));
    code.returnValue();
    code.endMethod();
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && type.getModule().isExported(type.getPackageName());
  }

  /** Returns a lookup that may define hidden classes which see the interface. */
  private static MethodHandles.Lookup beside(Class<?> type) throws ReflectiveOperationException {
    if (isPublic(type)) {
      Loader loader = new Loader(type.getClassLoader());
      return lookupOf(loader.define(anchor(Bridge.class.getPackageName())));
    }
    Bridge.class.getModule().addReads(type.getModule());
    MethodHandles.Lookup inPackage = MethodHandles.privateLookupIn(type, ClassDefiner.HOME);
    return inPackage.hasFullPrivilegeAccess() ? inPackage : lookupOf(anchorIn(inPackage));
  }

  /** From another module we may define only plain classes, so one of those lends its lookup. */
  private static synchronized Class<?> anchorIn(MethodHandles.Lookup inPackage)
      throws ReflectiveOperationException {
    String packageName = inPackage.lookupClass().getPackageName();
    try {
      return inPackage.defineClass(anchor(packageName));
    } catch (LinkageError alreadyDefined) {
      return inPackage.findClass(packageName.isEmpty() ? ANCHOR : packageName + "." + ANCHOR);
    }
  }

  private static MethodHandles.Lookup lookupOf(Class<?> anchor)
      throws ReflectiveOperationException {
    java.lang.reflect.Method lookup = anchor.getDeclaredMethod(LOOKUP.getName());
    lookup.setAccessible(true);
    return (MethodHandles.Lookup) lookup.invoke(null);
  }

  // final class Arithjit$Anchor { private static Lookup lookup() { return MethodHandles.lookup(); }
  // }
  private static byte[] anchor(String packageName) {
    String name = packageName.isEmpty() ? ANCHOR : packageName.replace('.', '/') + "/" + ANCHOR;
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, "java/lang/Object", null);
    GeneratorAdapter code =
        new GeneratorAdapter(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC, LOOKUP, null, null, writer);
    code.invokeStatic(Type.getType(MethodHandles.class), LOOKUP);
    code.returnValue();
    code.endMethod();
    return writer.toByteArray();
  }
}
