package org.arithjit.projog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.projog.api.Projog;
import org.projog.core.ProjogException;

/** The one operator that we add must not get in the way of a program's own. */
class DivOperatorTest {
  private final Projog vm = CompiledProjog.create();

  @ParameterizedTest
  @ValueSource(strings = {"500, yfx", "400, yfx", "400, xfy", "200, xfy", "700, xfx"})
  void aProgramsDeclarationWinsOnceAsInProjog(String declaration) {
    String program = ":- op(%s, div). t(1 + 8 div 2 * 3).".formatted(declaration);
    Projog stock = Answers.consult(new Projog(), program);
    Answers.consult(vm, program);
    String query = "t(_T), _T =.. L, op(%s, div)".formatted(declaration);
    assertEquals(Answers.all(stock, query), Answers.all(vm, query));
    assertEquals(refusal(stock, "op(300, yfx, div)"), refusal(vm, "op(300, yfx, div)"));
  }

  @Test
  void theFunctionKeepsItsMeaningAtAnotherPriority() {
    assertEquals("X=5", Answers.all(vm, "X is 1 + 8 div 2"));
    assertEquals("yes", Answers.all(vm, "op(500, yfx, div)"));
    assertEquals("X=4", Answers.all(vm, "X is 1 + 8 div 2"));
    assertEquals("X=5", Answers.all(CompiledProjog.create(), "X is 1 + 8 div 2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "op(500, zfz, div)",
        "op(_, yfx, div)",
        "op(500, _, div)",
        "op(500, yfx, _)",
        "op(500, yfx, mod)"
      })
  void aBadDeclarationFailsAsInProjogAndChangesNothing(String goal) {
    assertEquals(refusal(new Projog(), goal), refusal(vm, goal));
    assertEquals("X=5", Answers.all(vm, "X is 1 + 8 div 2"));
  }

  @Test
  void aPrefixDeclarationLeavesTheInfixOne() {
    assertEquals("yes", Answers.all(vm, "op(200, fy, div)"));
    assertEquals("L=[div,a] X=5", Answers.all(vm, "(div a) =.. L, X is 1 + 8 div 2"));
  }

  private static String refusal(Projog vm, String goal) {
    return assertThrows(ProjogException.class, () -> Answers.all(vm, goal)).getMessage();
  }
}
