package org.arithjit.codegen.exact;

import static org.arithjit.codegen.ClassBuilder.NUMBER;
import static org.arithjit.codegen.ClassBuilder.method;

import org.arithjit.column.Cursor;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** What an exact path takes as its input, and how it reads a variable from the local with that. */
public enum Source {
  /** A {@code Number[]}. */
  ARGUMENTS(Number[].class) {
    @Override
    void load(GeneratorAdapter code, int input, int variable) {
      code.loadLocal(input);
      code.push(variable);
      code.arrayLoad(NUMBER);
    }

    @Override
    void isPresent(GeneratorAdapter code, int input, int variable) {
      load(code, input, variable);
      code.instanceOf(NUMBER);
    }
  },

  /** A {@link Cursor}. */
  CURSOR(Cursor.class) {
    // cursor.reader(variable).get(cursor.row())
    @Override
    void load(GeneratorAdapter code, int input, int variable) {
      code.loadLocal(input);
      code.push(variable);
      code.invokeVirtual(Type.getType(type), method(Cursor.Reader.class, "reader", int.class));
      code.loadLocal(input);
      code.invokeVirtual(Type.getType(type), method(int.class, "row"));
      code.invokeInterface(
          Type.getType(Cursor.Reader.class), method(Number.class, "get", int.class));
    }

    @Override
    void isPresent(GeneratorAdapter code, int input, int variable) {
      code.loadLocal(input);
      code.push(variable);
      code.invokeVirtual(Type.getType(type), method(boolean.class, "isPresent", int.class));
    }
  };

  final Class<?> type;

  Source(Class<?> type) {
    this.type = type;
  }

  abstract void load(GeneratorAdapter code, int input, int variable);

  abstract void isPresent(GeneratorAdapter code, int input, int variable);
}
