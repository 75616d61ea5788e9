package org.arithjit;

import static org.arithjit.harness.Outcomes.assertRaises;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class TermTest {
  private final Engine engine = Engine.create();

  @Test
  void buildsAnExpressionNodeByNode() {
    Term sum = Term.of("+", Term.variable("unit price"), Term.of(new BigDecimal("0.5")));
    Expression e = engine.expression(Term.of("*", sum, Term.variable("unit price")));
    assertEquals(List.of("unit price"), e.variables());
    assertEquals(new BigDecimal("5.0"), e.compile().evaluate(2));
  }

  @Test
  void buildsAProgram() {
    Term define = Term.of("is", Term.variable("Y"), Term.of("-", Term.variable("X")));
    Term program = Term.of(",", define, Term.of("<", Term.variable("Y"), Term.of("pi")));
    assertEquals("Optional[{Y=-2}]", engine.expression(program).compile().run(2).toString());
  }

  @Test
  void printsAsTextThatReadsBack() {
    Term term =
        Term.of("-", Term.of("^", Term.of(-2), Term.of("-", Term.of(-2))), Term.of(-1.0e22));
    assertEquals(4 + 1.0e22, engine.parse(term.toString()).interpret());
    assertEquals(4 + 1.0e22, engine.parse(engine.expression(term).toString()).interpret());
    assertEquals("'it\\'s'(0d1.50)", Term.of("it's", Term.of(new BigDecimal("1.50"))).toString());
  }

  @Test
  void equalityKnowsDomainAndScale() {
    assertEquals(Term.of(1), Term.of(BigInteger.ONE));
    assertEquals(Term.of(1).hashCode(), Term.of(BigInteger.ONE).hashCode());
    assertNotEquals(Term.of(1), Term.of(1.0));
    assertNotEquals(Term.of(BigDecimal.ONE), Term.of(new BigDecimal("1.0")));
    assertNotEquals(Term.of("x"), Term.variable("x"));
  }

  @Test
  void refusesWhatIsNotArithmetic() {
    assertRaises("evaluation_error(undefined)", () -> Term.of(Double.NaN));
    assertRaises(
        "type_error(evaluable,foo/1)", () -> engine.expression(Term.of("foo", Term.of(1))));
  }
}
