package org.arithjit.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.arithjit.codegen.ClassDefiner;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.util.CheckClassAdapter;

/**
 * Checks every class that any test generates: ASM must accept it, on top of the JVM's own verifier,
 * and HotSpot must be willing to compile each method.
 */
public final class GeneratedClasses {
  private static final int HUGE_METHOD_LIMIT = 8_000;

  private GeneratedClasses() {}

  /** Returns the classes that an action generates. */
  public static List<ClassNode> during(Runnable action) {
    List<ClassNode> classes = new ArrayList<>();
    Consumer<byte[]> previous = ClassDefiner.observer;
    ClassDefiner.observer =
        bytes -> {
          verify(bytes);
          ClassNode node = new ClassNode();
          new ClassReader(bytes).accept(node, 0);
          classes.add(node);
        };
    try {
      action.run();
    } finally {
      ClassDefiner.observer = previous;
    }
    return classes;
  }

  public static void verify(byte[] bytes) {
    ClassReader reader = new ClassReader(bytes);
    reader.accept(new Unpadded(new CheckClassAdapter(null, true)), 0);
    reader.accept(new Sizes(new ClassWriter(reader, 0)), ClassReader.SKIP_FRAMES);
  }

  /** Drops a kernel's padding, for each byte of which ASM's check would keep a frame. */
  private static final class Unpadded extends ClassVisitor {
    Unpadded(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      return new MethodVisitor(Opcodes.ASM9, next) {
        @Override
        public void visitInsn(int opcode) {
          if (opcode != Opcodes.NOP) {
            super.visitInsn(opcode);
          }
        }
      };
    }
  }

  /** Writes each method again, with the same constants, to learn where its code ends. */
  private static final class Sizes extends ClassVisitor {
    Sizes(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      return new MethodVisitor(Opcodes.ASM9, next) {
        @Override
        public void visitMaxs(int stack, int locals) {
          Label end = new Label();
          visitLabel(end);
          if (end.getOffset() > HUGE_METHOD_LIMIT) {
            throw new AssertionError(name + " takes " + end.getOffset() + " bytes");
          }
        }
      };
    }
  }
}
