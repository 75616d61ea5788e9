package org.arithjit.projog;

import java.lang.reflect.Field;
import java.util.Map;
import org.projog.core.ProjogException;
import org.projog.core.parser.Operands;
import org.projog.core.predicate.AbstractSingleResultPredicate;
import org.projog.core.term.Term;
import org.projog.core.term.TermUtils;

/**
 * Projog's {@code op/3}, except that our infix {@code div} yields to a program's own. Stock Projog
 * has no such operator, so a program may declare one, and Projog refuses to change a declaration.
 */
final class YieldingOp extends AbstractSingleResultPredicate {
  private static final String DIV = "div";

  private boolean divIsOurs;

  /** Declares {@code div}, unless the bootstrap script has. */
  synchronized void offerDiv() {
    if (!getOperands().infix(DIV)) {
      getOperands().addOperand(DIV, "yfx", 400);
      divIsOurs = true;
    }
  }

  @Override
  protected synchronized boolean evaluate(Term priority, Term type, Term operator) {
    int precedence = TermUtils.toInt(priority);
    String associativity = TermUtils.getAtomName(type);
    String name = TermUtils.getAtomName(operator);
    if (divIsOurs && name.equals(DIV) && isInfix(associativity)) {
      withdrawDiv();
    }
    getOperands().addOperand(name, associativity, precedence);
    return true;
  }

  private static boolean isInfix(String associativity) {
    return associativity.equals("xfx")
        || associativity.equals("xfy")
        || associativity.equals("yfx");
  }

  /** Projog has no method that removes an operator. */
  private void withdrawDiv() {
    try {
      Field table = Operands.class.getDeclaredField("infixOperands");
      table.setAccessible(true);
      ((Map<?, ?>) table.get(getOperands())).remove(DIV);
      divIsOurs = false;
    } catch (ReflectiveOperationException e) {
      throw new ProjogException("Cannot redefine div in this version of Projog", e);
    }
  }
}
