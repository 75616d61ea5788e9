package org.arithjit.ir;

/** The primitive operations. Arithmetic and logic take their type from their operands. */
public enum Opcode {
  /** The payload. */
  CONSTANT,
  /** The lane that the payload numbers. */
  INPUT,
  ADD,
  SUBTRACT,
  MULTIPLY,
  /** The upper word of a product of longs. */
  MULTIPLY_HIGH,
  /** Toward zero, on longs. */
  DIVIDE,
  REMAINDER,
  FLOOR_DIVIDE,
  FLOOR_MODULO,
  /**
   * To the nearest long. A tie goes away from zero for a payload of 1, toward it for -1, and else
   * to even.
   */
  NEAREST_DIVIDE,
  /** Of longs whose difference fits a long, or of floats. */
  MIN,
  MAX,
  /** A product plus a third operand, rounded once. */
  FMA,
  AND,
  OR,
  XOR,
  // The payload of a shift is its count.
  SHIFT_LEFT,
  SHIFT_RIGHT,
  SHIFT_RIGHT_UNSIGNED,

  LESS,
  EQUAL,
  /** The second operand if the first holds, else the third. */
  SELECT,
  /** The entry of the payload's {@link Lookup} that the operand numbers. */
  LOOKUP,
  /** The operand, checked to be within the op's range. */
  NARROW,
  TO_DOUBLE,
  /** Toward zero, checked to be within the op's range. */
  TO_LONG,
  TO_BITS,
  FROM_BITS,
  ABS,
  SQRT,
  FLOOR,
  /** Lowering sees to it that a sign of -0.0 may count as either. */
  COPY_SIGN,
  /** The payload's method; a first operand that is an object is its receiver. */
  CALL,
  // Guards, which give up unless their operand is as they say.
  REQUIRE,
  /** Taken as unsigned, below 2 to the power of the payload. */
  REQUIRE_BELOW,
  /** Inputs, each within the payload's range, whose size is a power of two. */
  REQUIRE_RANGE,
  REQUIRE_NONZERO,
  REQUIRE_FINITE,
  /** Writes to the lane that the payload numbers, or puts a low and a high word there. */
  STORE,
  /** Combines its operand over the rows, as the payload's {@link Fold.Slot} says. */
  FOLD,
  /** Lists the row for a second pass, if its operand is negative. */
  PICK;

  /** Whether a division gives what it leaves over, and not its quotient. */
  public boolean isLeftOver() {
    return this == REMAINDER || this == FLOOR_MODULO;
  }
}
