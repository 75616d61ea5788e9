package org.arithjit;

import static org.arithjit.oracle.Values.pick;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.arithjit.harness.Engines;
import org.arithjit.harness.FedTrial;
import org.arithjit.harness.RandomTrials;
import org.arithjit.oracle.Generator.Theme;

/** Random expressions, conditions and programs give the oracle's answers on every path. */
class RandomTreesTest {
  @Property(tries = 100, seed = "1")
  void integers(@ForAll Random random) {
    RandomTrials.draw(random, Theme.INTEGERS, Engines.EXTENDED, false).check();
  }

  @Property(tries = 120, seed = "2")
  void money(@ForAll Random random) {
    RandomTrials.draw(random, Theme.MONEY, Engines.EXTENDED, false).check();
  }

  @Property(tries = 60, seed = "8")
  void wideNumbers(@ForAll Random random) {
    RandomTrials.draw(random, pick(random, Theme.WIDE, Theme.LEDGER), Engines.EXTENDED, false)
        .check();
  }

  @Property(tries = 80, seed = "9")
  void exactDivision(@ForAll Random random) {
    Theme theme = pick(random, Theme.QUOTIENTS, Theme.QUOTIENTS, Theme.LEDGER, Theme.MIXED);
    RandomTrials.draw(random, theme, Engines.EXACT_DIVISION, false).check();
  }

  @Property(tries = 60, seed = "10")
  void floatsThatMeetDecimals(@ForAll Random random) {
    Engines engines = pick(random, Engines.EXTENDED, Engines.EXTENDED, Engines.EXACT_DIVISION);
    RandomTrials.draw(random, Theme.RATES, engines, random.nextInt(4) == 0).check();
  }

  @Property(tries = 60, seed = "11")
  void longPowers(@ForAll Random random) {
    Engines engines = pick(random, Engines.EXTENDED, Engines.EXACT_DIVISION);
    RandomTrials.draw(random, Theme.LOANS, engines, random.nextInt(4) == 0).check();
  }

  @Property(tries = 60, seed = "3")
  void floats(@ForAll Random random) {
    RandomTrials.draw(random, Theme.FLOATS, Engines.EXTENDED, false).check();
  }

  @Property(tries = 60, seed = "4")
  void mixedDomains(@ForAll Random random) {
    RandomTrials.draw(random, Theme.MIXED, Engines.EXTENDED, false).check();
  }

  @Property(tries = 60, seed = "5")
  void isoDialect(@ForAll Random random) {
    RandomTrials.draw(random, pick(random, Theme.values()), Engines.ISO, false).check();
  }

  @Property(tries = 60, seed = "7")
  void resultsFedToAnotherBatch(@ForAll Random random) {
    FedTrial.check(random, pick(random, Theme.values()));
  }

  @Property(tries = 80, seed = "6")
  void nullsAndNonFiniteInputs(@ForAll Random random) {
    RandomTrials.draw(random, pick(random, Theme.values()), Engines.EXTENDED, true).check();
  }
}
