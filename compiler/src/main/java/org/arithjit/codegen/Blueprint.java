package org.arithjit.codegen;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.util.TraceClassVisitor;

/**
 * A class that is generated but not yet defined.
 *
 * @param constants its class data; the class puts its one instance in the first place
 */
@SuppressWarnings("ArrayRecordComponent") // Handed straight to the JVM, and never compared.
public record Blueprint(byte[] bytes, Object[] constants) {
  public String disassemble() {
    StringWriter text = new StringWriter();
    new ClassReader(bytes)
        .accept(new TraceClassVisitor(new PrintWriter(text)), ClassReader.SKIP_FRAMES);
    return text.toString();
  }
}
