/** A JIT for exact arithmetic. Start at {@link org.arithjit.Engine}. */
module org.arithjit {
  requires static org.jspecify;
  requires org.arithjit.runtime;
  requires org.objectweb.asm;
  requires org.objectweb.asm.commons;
  requires org.objectweb.asm.util;

  exports org.arithjit;
}
