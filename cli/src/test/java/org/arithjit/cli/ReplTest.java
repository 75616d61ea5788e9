package org.arithjit.cli;

import static org.arithjit.cli.Result.piping;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.arithjit.Engine;
import org.junit.jupiter.api.Test;

class ReplTest {
  @Test
  void keepsAndReplacesVariables() {
    piping("X is 2, e is 3\n\nX is X * e.\nX + 1\nvars\nquit\n9\n", "repl")
        .gives("X = 2\ne = 3\nX = 6\n7\nX = 6\ne = 3\n");
  }

  @Test
  void goesOnAfterAnErrorWithNothingChanged() {
    piping("Rate is 1\nRate is 1 // 0\nY is 2, Y > 2\n1 +\nRat\nvars\n", "repl")
        .gives("Rate = 1\nfalse\nRate = 1\n", "zero_divisor", "syntax_error", "did you mean Rate?");
  }

  @Test
  void splitsAPasteUnlessItIsOneExpression() {
    Session session = new Session(Engine.create());
    assertEquals(List.of("X is 2", "1 +", "X * 3", ""), session.split("X is 2\r\n1 +\nX * 3\n"));
    assertEquals(List.of("% both", "1", "-2"), session.split("% both\n1\n-2"));
    assertEquals(List.of("1 +\n2"), session.split("1 +\n2"));
  }

  @Test
  void helpsWithAFunction() {
    assertTrue(piping("help\n", "repl").out().contains(" popcount "));
    String help = piping("help round\nhelp //\nhelp(mod).\n", "repl").out();
    assertTrue(help.matches("round/1 .+\nround/2 .+\nround/3 .+\n///2 .+\nmod/2 .+\n"), help);
    piping("help flor\n", "repl").gives("", "did you mean floor?");
  }
}
