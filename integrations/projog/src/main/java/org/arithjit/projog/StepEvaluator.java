package org.arithjit.projog;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.arithjit.ArithjitException;
import org.arithjit.projog.Functions.Function;
import org.projog.core.ProjogException;
import org.projog.core.kb.KnowledgeBase;
import org.projog.core.math.AbstractArithmeticOperator;
import org.projog.core.math.ArithmeticOperator;
import org.projog.core.math.ArithmeticOperators;
import org.projog.core.math.Numeric;
import org.projog.core.predicate.PredicateKey;
import org.projog.core.term.DecimalFraction;
import org.projog.core.term.IntegerNumberCache;
import org.projog.core.term.StructureFactory;
import org.projog.core.term.Term;
import org.projog.core.term.TermFormatter;
import org.projog.core.term.TermType;

/**
 * Solves a goal one operation at a time, when a site cannot. Steps that could wrap go to the
 * engine. The others go to Projog's own operators, which have what the engine lacks: side effects,
 * infinities, NaN and negative zero. Every error that a user sees comes from here.
 */
final class StepEvaluator {
  private final Functions functions;
  private final ArithmeticOperators operators;
  private final TermFormatter formatter;

  StepEvaluator(Functions functions, KnowledgeBase kb) {
    this.functions = functions;
    this.operators = kb.getArithmeticOperators();
    this.formatter = kb.getTermFormatter();
  }

  boolean solve(Relation relation, Term goal) {
    try {
      return relation == Relation.IS
          ? goal.firstArgument().unify(term(evaluate(goal.secondArgument())))
          : relation.holds(order(evaluate(goal.firstArgument()), evaluate(goal.secondArgument())));
    } catch (ArithjitException e) {
      throw new ProjogException(e.getMessage() + " in: " + formatter.formatTerm(goal.getTerm()), e);
    } catch (StackOverflowError e) {
      // A limit of our own would refuse terms that Projog evaluates, given enough stack.
      throw new ProjogException("Out of stack in arithmetic: is the term cyclic or very deep?", e);
    }
  }

  private static int order(Number x, Number y) {
    if (x instanceof Double || y instanceof Double) {
      return Double.compare(x.doubleValue(), y.doubleValue());
    }
    return x instanceof Long a && y instanceof Long b
        ? a.compareTo(b)
        : ProjogDialect.big(x).compareTo(ProjogDialect.big(y));
  }

  private Number evaluate(Term expression) {
    Term term = ProjogHost.bound(expression);
    if (AnyGoal.isNumber(term)) {
      return number((Numeric) term);
    }
    Function function = functions.find(term);
    return function == null ? evaluateInProjog(term) : apply(function, operands(term));
  }

  private Number[] operands(Term term) {
    Number[] operands = new Number[term.getNumberOfArguments()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = evaluate(term.getArgument(i));
    }
    return operands;
  }

  private Number evaluateInProjog(Term term) {
    if (term.getType() != TermType.STRUCTURE) {
      return number(operators.getNumeric(term));
    }
    ArithmeticOperator operator = operators.getArithmeticOperator(PredicateKey.createForTerm(term));
    // This base class always evaluates its arguments. Any other operator may want them as terms.
    return operator instanceof AbstractArithmeticOperator
        ? calculate(operator, term.getName(), operands(term))
        : number(operator.calculate(term.getTerm()));
  }

  private Number apply(Function function, Number[] operands) {
    String name = function.key.getName();
    if (operands.length == 1
        && operands[0] instanceof Double x
        && ProjogDialect.isWide(x)
        && ProjogDialect.ROUNDINGS.contains(name)) {
      // A float this large has no fraction. For an infinity, the engine has the error.
      return x.isInfinite() ? function.apply(operands) : new BigDecimal(x).toBigInteger();
    }
    return function.stock && isFloatStep(name, operands)
        ? calculate(operators.getArithmeticOperator(function.key), name, operands)
        : function.apply(operands);
  }

  /** Returns whether Projog can hold the operands, and would compute with them as floats. */
  private static boolean isFloatStep(String name, Number[] operands) {
    boolean floats = false;
    for (Number operand : operands) {
      if (isWide(operand)) {
        return false;
      }
      floats |= operand instanceof Double;
    }
    return floats || ((name.equals("**") || name.equals("^")) && operands[1].longValue() < 0);
  }

  private static Number calculate(ArithmeticOperator operator, String name, Number[] operands) {
    Term[] arguments = new Term[operands.length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = term(operands[i]);
    }
    return number(operator.calculate(StructureFactory.createStructure(name, arguments)));
  }

  private static boolean isWide(Number value) {
    return value instanceof BigInteger big && big.bitLength() >= Long.SIZE;
  }

  private static Number number(Numeric value) {
    return value.getType() == TermType.FRACTION
        ? (Number) value.getDouble()
        : (Number) value.getLong();
  }

  private static Term term(Number value) {
    if (isWide(value)) {
      throw ProjogHost.tooLarge(value);
    }
    return value instanceof Double x
        ? new DecimalFraction(x)
        : IntegerNumberCache.valueOf(value.longValue());
  }
}
