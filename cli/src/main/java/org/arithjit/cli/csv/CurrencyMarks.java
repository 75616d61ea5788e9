package org.arithjit.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The signs, codes and words that stand for a currency, written without spaces. */
final class CurrencyMarks {
  // The cent sign is left out, since dropping it would change the amount.
  private static final Pattern SIGN = Pattern.compile("[A-Z]{0,2}\\$|[\\p{Sc}&&[^¢￠]]|kr|zł|Kč");
  private static final Pattern CODE = Pattern.compile("[A-Z]{3}");

  /** Loaded only for a file that has currency codes. */
  private static final class Codes {
    static final Set<String> ALL =
        Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(Collectors.toUnmodifiableSet());
  }

  /** A copy of the JDK's locale data, which takes seconds to load and differs between JDKs. */
  private static final class Locales {
    static final Map<String, Notation> NOTATIONS = load();
  }

  private CurrencyMarks() {}

  static boolean isKnown(String mark) {
    return isEvident(mark) || Locales.NOTATIONS.containsKey(mark);
  }

  /** Tells whether a mark means money in any column, unlike the P of "P 1.5". */
  static boolean isEvident(String mark) {
    return SIGN.matcher(mark).matches()
        || (CODE.matcher(mark).matches() && Codes.ALL.contains(mark));
  }

  /** Returns how those who use a mark mostly write their numbers. */
  static Notation usualNotation(String mark) {
    return Locales.NOTATIONS.getOrDefault(mark, Notation.UNKNOWN);
  }

  private static Map<String, Notation> load() {
    Map<String, Notation> kinds =
        Map.of("point", Notation.POINT, "comma", Notation.COMMA, "either", Notation.UNKNOWN);
    Map<String, Notation> notations = new HashMap<>();
    try (InputStream file = CurrencyMarks.class.getResourceAsStream("currency-marks.txt")) {
      String text = new String(Objects.requireNonNull(file).readAllBytes(), UTF_8);
      for (String line : text.lines().toList()) {
        String[] words = line.split(" ", -1);
        Notation notation = kinds.get(words[0]);
        for (int i = 1; notation != null && i < words.length; i++) {
          notations.put(words[i], notation);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return notations;
  }
}
