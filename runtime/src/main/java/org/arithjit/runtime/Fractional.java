package org.arithjit.runtime;

import static org.arithjit.runtime.Fraction.denominator;
import static org.arithjit.runtime.Fraction.numerator;
import static org.arithjit.runtime.Fraction.over;
import static org.arithjit.runtime.Fraction.times;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/**
 * An operation under exact division, where {@code /} gives a {@link Fraction}. An operation either
 * computes on those exactly, or is given their nearest floats.
 *
 * @param takesFractions whether it is one of those that can compute on them
 */
public record Fractional(Operation plain, boolean takesFractions) implements Operation {
  /** The last step of a result. */
  public static final Fractional SETTLE = new Fractional(Sign.PLUS, false);

  /** The domains, and the one that only exact division has. */
  public enum Kind {
    INTEGER,
    FLOAT,
    DECIMAL,
    FRACTION;

    static Kind of(Number value) {
      return value instanceof Fraction ? FRACTION : of(Domain.of(value));
    }

    public static Kind of(Domain domain) {
      return domain == Domain.INTEGER ? INTEGER : domain == Domain.FLOAT ? FLOAT : DECIMAL;
    }
  }

  /** Returns an operation as it is without exact division. */
  public static Operation plain(Operation operation) {
    return operation instanceof Fractional it ? it.plain : operation;
  }

  /**
   * Whether operands of these kinds are computed as fractions. For a power whose base is none yet,
   * the exponent must be negative too.
   */
  public boolean isExact(List<Kind> operands) {
    return isExact(operands.get(0), operands.get(values(operands.size()) - 1));
  }

  /** No operation that takes fractions has more values than a first and a last. */
  private boolean isExact(Kind first, Kind last) {
    boolean meetsFraction = first == Kind.FRACTION || last == Kind.FRACTION;
    if (!takesFractions) {
      return false;
    } else if (plain == Power.EXACT) {
      return first != Kind.FLOAT && last == Kind.INTEGER;
    } else if (toPlaces()) {
      return meetsFraction;
    }
    return first != Kind.FLOAT
        && last != Kind.FLOAT
        && (plain == FloatBinary.DIVIDE || meetsFraction);
  }

  /** What it gives where it {@link #isExact}. */
  public Kind exactKind() {
    boolean whole =
        plain instanceof Rounding
            || plain == Conversion.INTEGER
            || (plain instanceof Division division && !division.isLeftOver());
    return whole ? Kind.INTEGER : toPlaces() ? Kind.DECIMAL : Kind.FRACTION;
  }

  /** How a plain operation rounds, where it gives no fraction. */
  public static RoundingMode mode(Operation plain) {
    if (plain instanceof Places.Round round) {
      return round.mode();
    } else if (plain instanceof Places.Divide divide) {
      return divide.mode();
    } else if (plain instanceof Rounding rounding) {
      return rounding.mode();
    }
    return plain == Division.FLOOR_QUOTIENT ? RoundingMode.FLOOR : RoundingMode.DOWN;
  }

  /** How many of so many operands are numbers to compute on, and no count of places. */
  public int values(int operands) {
    return toPlaces() ? operands - 1 : operands;
  }

  private boolean toPlaces() {
    return plain instanceof Places.Round || plain instanceof Places.Divide;
  }

  @Override
  public Number apply(Number[] operands, Limits limits) {
    int values = values(operands.length);
    Number x = operands[0];
    Number last = operands[operands.length - 1];
    if (!isExact(Kind.of(x), Kind.of(operands[values - 1]))
        || (plain == Power.EXACT && !(x instanceof Fraction) && Sign.signum(last) >= 0)) {
      Number[] settled = new Number[operands.length];
      for (int i = 0; i < settled.length; i++) {
        settled[i] = settled(operands[i]);
      }
      return plain.apply(settled, limits);
    }
    Number y = values > 1 ? operands[1] : BigDecimal.ONE;
    if (exactKind() == Kind.FRACTION) {
      return exactly(x, y, limits);
    }
    long places = toPlaces() ? Places.count(settled(last), limits) : 0;
    BigDecimal rounded = Places.quotient(over(x, y), over(y, x), places, mode(plain), limits);
    return toPlaces() ? rounded : Numbers.integer(rounded.unscaledValue());
  }

  private static Number settled(Number value) {
    return value instanceof Fraction ? (Number) Numbers.toFloat(value) : value;
  }

  private Fraction exactly(Number x, Number y, Limits limits) {
    if (plain == FloatBinary.DIVIDE) {
      return Fraction.from(x, y, over(x, y), over(y, x), limits);
    } else if (plain == Power.EXACT) {
      return Fraction.of(x).raised(Numbers.toInteger(y), limits);
    } else if (plain instanceof Sign sign) {
      BigDecimal above =
          switch (sign) {
            case PLUS -> numerator(x);
            case NEGATE -> numerator(x).negate();
            case ABS -> numerator(x).abs();
            case SIGNUM -> BigDecimal.valueOf(numerator(x).signum());
          };
      BigDecimal below = sign == Sign.SIGNUM ? BigDecimal.ONE : denominator(x);
      return Fraction.from(x, x, above, below, limits);
    } else if (plain == Basic.MIN || plain == Basic.MAX) {
      Number chosen = (Fraction.compare(x, y) <= 0) == (plain == Basic.MIN) ? x : y;
      return Fraction.from(x, y, numerator(chosen), denominator(chosen), limits);
    }
    // The limits are for the result in lowest terms, and the operands bound the time.
    Number above =
        plain == Basic.MULTIPLY
            ? times(numerator(x), numerator(y))
            : ((Widening) plain).ofDecimals(over(x, y), over(y, x), Limits.WIDEST);
    return Fraction.from(x, y, (BigDecimal) above, times(denominator(x), denominator(y)), limits);
  }
}
