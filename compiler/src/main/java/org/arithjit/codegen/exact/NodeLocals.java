package org.arithjit.codegen.exact;

import static org.arithjit.codegen.ClassBuilder.NUMBER;
import static org.arithjit.codegen.ClassBuilder.method;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.arithjit.analysis.Node;
import org.arithjit.codegen.ClassBuilder;
import org.arithjit.runtime.Numbers;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** The locals that hold the nodes of one method of an exact path. */
final class NodeLocals {
  private final ClassBuilder owner;
  private final GeneratorAdapter code;
  private final Map<Node, Integer> locals = new HashMap<>();

  /** Integers that are held as a {@code BigInteger} even when they are small. */
  private final Set<Node> uncanonical = new HashSet<>();

  NodeLocals(ClassBuilder owner, GeneratorAdapter code) {
    this.owner = owner;
    this.code = code;
  }

  /** Takes the value on the stack as a node's. */
  void define(Node node) {
    Type type = node.isNumber() ? NUMBER : Type.BOOLEAN_TYPE;
    code.storeLocal(locals.computeIfAbsent(node, unused -> code.newLocal(type)));
  }

  void holdAsBigInteger(Node node) {
    uncanonical.add(node);
  }

  boolean isBigInteger(Node node) {
    return uncanonical.contains(node);
  }

  /** Takes back {@link #holdAsBigInteger} for the node whose value is on the stack. */
  void makeCanonical(Node node) {
    if (uncanonical.remove(node)) {
      canonicalize();
    }
  }

  /** Pushes a truth value, or a canonical number. */
  void load(Node node) {
    loadRaw(node);
    if (isBigInteger(node)) {
      canonicalize();
    }
  }

  void loadRaw(Node node) {
    Integer local = locals.get(node);
    if (local != null) {
      code.loadLocal(local);
    } else if (node.kind() == Node.Kind.CONSTANT) {
      owner.push(code, node.payload(), Number.class);
    } else {
      code.push(node.isTrue());
    }
  }

  /** Replaces a truth value on the stack with one of two numbers. */
  void choose(Runnable then, Runnable otherwise) {
    Label second = code.newLabel();
    Label end = code.newLabel();
    code.ifZCmp(GeneratorAdapter.EQ, second);
    then.run();
    code.checkCast(NUMBER);
    code.goTo(end);
    code.mark(second);
    otherwise.run();
    code.checkCast(NUMBER);
    code.mark(end);
  }

  private void canonicalize() {
    code.checkCast(Type.getType(BigInteger.class));
    code.invokeStatic(
        Type.getType(Numbers.class), method(Number.class, "integer", BigInteger.class));
  }
}
