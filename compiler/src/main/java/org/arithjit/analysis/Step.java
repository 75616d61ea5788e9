package org.arithjit.analysis;

import java.util.List;

/**
 * One visit in a left-to-right, bottom-up walk of the tree. Operands wait on a stack.
 *
 * @param index a variable, a definition, or the step that a skip goes on from
 * @param payload the number, {@link Evaluable}, comparison or truth value that the kind needs
 */
public record Step(Kind kind, int index, Object payload, int start, int end) {
  /** The kinds of step. */
  public enum Kind {
    CONSTANT,
    VARIABLE,
    /** Reads an earlier definition. */
    DEFINED,
    APPLY,
    COMPARE,
    TRUTH,
    NOT,
    /** Follows the left side of an and, and skips the right side if the left is false. */
    AND,
    END_AND,
    /** Follows the left side of an or, and skips the right side if the left is true. */
    OR,
    END_OR,
    /** Follows a conditional's condition, and skips to the else branch if it is false. */
    THEN,
    /** Follows the then branch, and skips the else branch. */
    ELSE,
    END_IF,
    /**
     * Precedes the first operand of coalesce, where a null is no error, and skips to its default.
     */
    COALESCE,
    /** Follows that operand, and skips the default unless the operand is null. */
    DEFAULT,
    END_COALESCE,
    /** Ends a goal of a program that is a definition. */
    DEFINE,
    /** Ends a goal of a program that is a condition. */
    REQUIRE
  }

  Step skippingTo(int step) {
    return new Step(kind, step, payload, start, end);
  }

  /** Returns a step that applies a function at this one's place. */
  Step applying(Evaluable function) {
    return new Step(Kind.APPLY, 0, function, start, end);
  }

  /** Returns the steps that define this one's name again, as a function of its value. */
  List<Step> redefining(Evaluable function) {
    return List.of(new Step(Kind.DEFINED, index, payload, start, end), applying(function), this);
  }
}
