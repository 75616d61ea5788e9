/** Exact arithmetic for the code that arithjit generates. It has no API of its own. */
@SuppressWarnings("module") // The compiler module is built after this one.
module org.arithjit.runtime {
  requires static org.jspecify;

  exports org.arithjit.runtime to
      org.arithjit;
}
