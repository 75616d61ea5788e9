package org.arithjit;

/** The two variants of the language. */
public enum Dialect {
  /** Integers, floats and decimals; rounding keeps the operand's domain. The default. */
  EXTENDED,

  /** ISO/IEC 13211-1: no decimals, rounding takes a float, and division takes integers. */
  ISO
}
