package org.arithjit.harness;

import static org.arithjit.oracle.Values.pick;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.arithjit.Column;
import org.arithjit.Engine;
import org.arithjit.oracle.Answers;
import org.arithjit.oracle.Generator;
import org.arithjit.oracle.Kind;
import org.arithjit.oracle.Node;
import org.arithjit.oracle.Reader;

/** A batch whose columns are the results of other batches, with whatever odd rows those gave. */
public final class FedTrial {
  /** Enough that one odd row is rare, and so does not decide how its column is held. */
  private static final int ROWS = 140;

  private final Trial trial;
  private final List<Trial> feeders = new ArrayList<>();

  private FedTrial(RandomGenerator random, Generator.Theme theme) {
    Node node = new Generator(random, theme, false).any();
    trial = new Trial(Engines.EXTENDED, node, Collections.nCopies(3, Kind.ANY));
    while (feeders.size() < trial.names.size()) {
      Trial feeder = feeder(random, new Generator(random, theme, false));
      // Rows that are too costly for the oracle are left out, which would shift the others.
      if (feeder.size() == ROWS && feeder.names.size() == 1) {
        feeders.add(feeder);
      }
    }
    List<List<String>> answers = feeders.stream().map(f -> f.answers(true, a -> a)).toList();
    for (int row = 0; row < ROWS; row++) {
      int at = row;
      trial.row(answers.stream().map(column -> value(column.get(at))).toArray(Number[]::new));
    }
  }

  public static void check(RandomGenerator random, Generator.Theme theme) {
    FedTrial fed = new FedTrial(random, theme);
    if (fed.trial.size() == ROWS) {
      int cut = random.nextInt(1, ROWS);
      fed.trial.batches.addAll(List.of(cut / 2, cut));
      fed.check(pick(random, Engines.EXTENDED.eager(), Engines.EXTENDED.lazy()));
    }
  }

  private void check(Engine engine) {
    List<Column> columns = new ArrayList<>();
    try {
      for (Trial feeder : feeders) {
        Column input = BatchWays.column(feeder, 0, false);
        columns.add(feeder.parse(engine).compileBatch().withNullOnError().evaluate(input));
      }
      BatchWays.check(trial, engine, columns, false);
    } catch (RuntimeException | AssertionError e) {
      List<String> sources = feeders.stream().map(f -> f.node + " " + f.kinds).toList();
      throw new AssertionError(trial.node + " fed by " + sources + ": " + e, e);
    }
  }

  /** Draws rows of one kind and width, and at times a few of any other among them. */
  private static Trial feeder(RandomGenerator random, Generator generator) {
    Kind usual = generator.kind();
    boolean strays = random.nextBoolean();
    Trial feeder =
        new Trial(Engines.EXTENDED, generator.feeder(), List.of(strays ? Kind.ANY : usual));
    int bits = pick(random, 4, 12, 30);
    for (int row = 0; row < ROWS && !feeder.names.isEmpty(); row++) {
      boolean odd = random.nextInt(ROWS) == 0;
      Kind kind = odd && strays ? pick(random, Kind.ANY, Kind.DECIMAL, Kind.scaled(5)) : usual;
      feeder.row(kind.draw(random, odd ? pick(random, 7, 63) : bits));
    }
    return feeder;
  }

  private static Number value(String answer) {
    return answer.equals("null") || answer.startsWith(Answers.ERROR) ? null : Reader.number(answer);
  }
}
