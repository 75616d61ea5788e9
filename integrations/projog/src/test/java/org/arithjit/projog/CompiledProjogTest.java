package org.arithjit.projog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.arithjit.ArithjitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.projog.api.Projog;
import org.projog.api.QueryStatement;
import org.projog.core.ProjogException;
import org.projog.core.event.LoggingProjogListener;
import org.projog.core.term.IntegerNumber;
import org.projog.core.term.StructureFactory;
import org.projog.core.term.Term;
import org.projog.core.term.Variable;

/** Single goals, by every route, interpreted and compiled. */
class CompiledProjogTest {
  private static final List<Projog> VMS = List.of(Answers.interpreted(), Answers.eager());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X is 6 / 2",
        "X is 7 / 2",
        "X is 6.0 / 2",
        "X is 9007199254740993 / 2",
        "X is 0 / -5",
        "X is -7 // 2",
        "X is -7 mod 2",
        "X is 7 mod -2",
        "X is -7 rem 2",
        "X is 2 ** 10",
        "X is 2 ** -1",
        "X is 2 ^ -1",
        "X is -1 ** -3",
        "X is 1 ** -3",
        "X is 0 ** 0",
        "X is 0 ** -1",
        "X is 2.0 ** 3",
        "X is -8 ** 0.5",
        "X is -2 ** -1075",
        "X is integer(2.5)",
        "X is integer(-2.5)",
        "X is integer(0.49999999999999994)",
        "X is integer(7)",
        "X is integer(0.0 / 0)",
        "X is integer(-9.223372036854775807e18)",
        "X is max(1, 1.0)",
        "X is max(1.0, 1)",
        "X is min(1, 1.0)",
        "X is max(2, 1.5)",
        "X is min(0.0, -0.0)",
        "X is max(9007199254740993, 9007199254740992)",
        "X is max(1, 0.0 / 0)",
        "X is max(0.0 / 0, 1)",
        "X is 1 / 0.0",
        "X is -1 / 0.0",
        "X is 1 / -0.0",
        "X is 0.0 / 0",
        "X is 1.0e308 * 10",
        "X is 1 / (1 / 0.0)",
        "X is 1 / (-1 * 0.0)",
        "X is -1 * 0.0",
        "X is -(0.0)",
        "X is -0.0",
        "X is abs(-0.0)",
        "X is -1 / 1.0e300 / 1.0e300",
        "X is 1.5 - 1.5",
        "-0.0 < 0.0",
        "-1 * 0.0 < 0",
        "-1 * 0.0 =:= 0.0",
        "1 * 0.0 =:= 0",
        "0 * 1 >= -0.0",
        "0.0 / 0 =:= 0.0 / 0",
        "0.0 / 0 > 1 / 0.0",
        "1 + 1 < 1 / 0.0",
        "9007199254740993 + 0 =:= 9007199254740992.0",
        "9007199254740993 + 0 > 9007199254740992",
        "1 + 1 =\\= 2.0",
        "1 + 1 =< 2.0",
        "3 is 1 + 2",
        "3.0 is 1 + 2",
        "a is 1 + 2",
        "0.0 is -1 * 0.0",
        "X is 5 xor 3 /\\ 6 \\/ 8",
        "X is -9 >> 1",
        "X is 3 << 61",
        "_E = 1 + 2, X is _E * 3",
        "_E = 7 / 2, X is _E",
        "_E = 1 / 0.0, X is _E - 1",
        "_E = random(1), X is _E + 1",
        "_E = 1 + 2, _E < _E * 2",
        "X is random(1) + 1"
      })
  void keepsProjogsAnswer(String goal) {
    assertAnswer(Route.QUERY.solve(new Projog(), goal), goal);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X is 9223372036854775807 * 9223372036854775806 mod 1000003 | 474731
          X is (9223372036854775807 + 1) - 1                          | 9223372036854775807
          X is 9223372036854775807 * 4 / 2 - 9223372036854775807      | 9223372036854775807
          X is 9223372036854775807 * 2 / 4                            | 4.6116860184273879E18
          X is 10 ^ 400 / (3 * 10 ^ 399)                              | 3.3333333333333335
          X is -9223372036854775808 / -1 - 1                          | 9223372036854775807
          X is -9223372036854775808 // -1 - 1                         | 9223372036854775807
          X is abs(-9223372036854775808) - 1                          | 9223372036854775807
          X is 4611686018427387905 mod 4                              | 1
          X is 2 ** 40                                                | 1099511627776
          X is -2 ^ 63                                                | -9223372036854775808
          X is 3 ^ 39                                                 | 4052555153018976267
          X is 7 ^ 100 mod 1000                                       | 1
          X is -1 ^ (2 ^ 64 + 1)                                      | -1
          X is 1 << 100 >> 98                                         | 4
          X is 8 >> 64                                                | 0
          X is 8 >> -1                                                | 16
          X is max(2 ^ 70 + 1, 2 ^ 70) mod 2                          | 1
          X is min(2 ^ 70 + 1, 1.0e30) mod 2                          | 1
          X is min(2 ^ 70, 1.5)                                       | 1.5
          X is integer(1.0e20) // 1000                                | 100000000000000000
          X is 2 ^ 64 * 0.5                                           | 9.223372036854776E18
          X is (2 ^ 64 + random(1)) mod 10                            | 6
          X is 2 ^ 64 mod 10 + 1 / (1 / 0.0)                          | 6.0
          _E = 2 ^ 64, X is _E mod 10                                 | 6
          9223372036854775807 + 1 > 0                                 | yes
          2 ^ 64 + 1 =:= 2 ^ 64                                       | no
          2 ^ 64 + 1 > 2 ^ 64 + random(1)                             | yes
          """)
  void isExactWhereProjogWraps(String goal, String expected) {
    // Java prints some floats with other digits from version 19 on.
    assertAnswer(expected.contains(".") ? Double.valueOf(expected).toString() : expected, goal);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X is -7 div 2             | -4
          X is floor(-3.5)          | -4
          X is floor(6 / 2)         | 3
          X is ceiling(7 / 2)       | 4
          X is truncate(-3.5)       | -3
          X is round(-2.5)          | -2
          X is floor(1.0e20) mod 7  | 2
          X is floor(2 ^ 70) mod 10 | 4
          X is gcd(12, 18)          | 6
          X is atan(0, 1)           | 0.0
          X is copysign(2, -1)      | -2.0
          X is sqrt(16)             | 4.0
          X is sign(-3) + 1         | 0
          X is pi                   | 3.141592653589793
          X is random(floor(1.5))   | 0
          """)
  void hasMoreFunctions(String goal, String expected) {
    assertAnswer(expected, goal);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X is Y + 1",
        "X is Y",
        "Y < 1",
        "1 + Y < 1",
        "X is foo",
        "X is foo(1) + 1",
        "X is [1]",
        "X is [] + 1",
        "X is 7.0 // 2",
        "X is 7 mod 2.0",
        "X is 1.5 << 1",
        "X is (1 < 2)",
        "X is (1 < 2 -> 3 ; 4)",
        "_E = a, X is _E + 1",
        "X is '$order'(1, 2)",
        "_E = '$order'(1, 2), X is _E + 0",
        "_E = 1 + '$order'(1, 2), _E + 0 < 1",
        "_E = '$projog'(1, 2), X is _E + 0",
        "_E = (1 < 2 -> 3 ; 4), X is _E + 0",
        "_E = (_F is 1), X is _E + 0",
        "_E = true, X is _E + 0",
        "X is coalesce(Y, 1) + 0",
        "_E = coalesce(Y, 1), X is _E + 0",
        "Y in 1..2, X is Y + 1"
      })
  void keepsProjogsError(String goal) {
    String expected = message(new Projog(), Route.QUERY, goal);
    for (Projog vm : VMS) {
      for (Route route : Route.values()) {
        assertEquals(expected, message(vm, route, goal), route::name);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X is 9223372036854775807 + 1  | representation_error(long)
          X is -(-9223372036854775808)  | representation_error(long)
          X is integer(1.0e19)          | representation_error(long)
          X is random(2 ^ 64)           | representation_error(long)
          X is 1 / 0                    | evaluation_error(zero_divisor)
          X is 1 // 0                   | evaluation_error(zero_divisor)
          1 mod 0 < 1                   | evaluation_error(zero_divisor)
          X is integer(1 / 0.0)         | evaluation_error(undefined)
          X is sqrt(-1)                 | evaluation_error(undefined)
          X is 7.0 div 2                | type_error(integer,7.0)
          X is 2 ** 1000000000000       | resource_error(number_size)
          """)
  void raisesAnErrorThatCarriesItsTerm(String goal, String term) {
    for (Projog vm : VMS) {
      for (Route route : Route.values()) {
        ProjogException e = assertThrows(ProjogException.class, () -> route.solve(vm, goal));
        assertTrue(e.getMessage().startsWith(term + ": "), e.getMessage());
        assertEquals(
            term, assertInstanceOf(ArithjitException.class, e.getCause()).term().toString());
      }
    }
  }

  @Test
  void evaluatesATermThatIsTooDeepForASite() {
    Term sum = new IntegerNumber(0);
    for (int i = 0; i < 800; i++) {
      sum = StructureFactory.createStructure("+", new IntegerNumber(1), sum);
    }
    for (Projog vm : VMS) {
      for (QueryStatement query : statements(vm, "X is E * 2.")) {
        query.setTerm("E", sum);
        assertEquals(1600, query.findFirstAsLong());
      }
    }
  }

  @Test
  void refusesACyclicTerm() {
    Variable cycle = new Variable("C");
    cycle.unify(StructureFactory.createStructure("+", cycle, new IntegerNumber(1)));
    Term template = StructureFactory.createStructure("-", new Variable("E"));
    for (Projog vm : VMS) {
      // Projog's own query machinery cannot carry such a term, so call the predicate itself.
      var is = vm.getKnowledgeBase().getPredicates().getPredicateFactory(Relation.IS.key());
      for (var factory : List.of(is, is.preprocess(is(template)))) {
        Term goal = is(StructureFactory.createStructure("-", cycle));
        ProjogException e = assertThrows(ProjogException.class, () -> factory.getPredicate(goal));
        assertTrue(e.getMessage().contains("cyclic"), e.getMessage());
      }
    }
  }

  @Test
  void definesThePredicatesThatProjogDoes() {
    assertEquals(
        new Projog().getKnowledgeBase().getPredicates().getAllDefinedPredicateKeys(),
        CompiledProjog.create().getKnowledgeBase().getPredicates().getAllDefinedPredicateKeys());
  }

  @Test
  void passesListenersOn() {
    List<String> warnings = new ArrayList<>();
    Projog vm =
        CompiledProjog.create(
            new LoggingProjogListener(System.out) {
              @Override
              public void onInfo(String message) {}

              @Override
              public void onWarn(String message) {
                warnings.add(message);
              }
            });
    assertEquals("no", Answers.all(vm, "missing"));
    assertEquals(List.of("Not defined: missing/0"), warnings);
  }

  private static Term is(Term expression) {
    return StructureFactory.createStructure("is", new Variable("X"), expression);
  }

  private static List<QueryStatement> statements(Projog vm, String query) {
    return List.of(vm.createStatement(query), vm.createPlan(query).createStatement());
  }

  private static String message(Projog vm, Route route, String goal) {
    return assertThrows(ProjogException.class, () -> route.solve(vm, goal)).getMessage();
  }

  private static void assertAnswer(String expected, String goal) {
    // New VMs, since a site that met an error in another case would be resting.
    for (Projog vm : List.of(Answers.interpreted(), Answers.eager())) {
      for (Route route : Route.values()) {
        assertEquals(expected, route.solve(vm, goal), route::name);
      }
    }
  }
}
