package org.arithjit.cli.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CurrencyMarksTest {
  /** If a new JDK brings a mark, this names it, for currency-marks.txt. */
  @Test
  @Tag("slow")
  void knowsEveryMarkOfTheJdksLocales() {
    List<String> unknown =
        Arrays.stream(Locale.getAvailableLocales())
            .map(locale -> DecimalFormatSymbols.getInstance(locale).getCurrencySymbol())
            .distinct()
            .filter(mark -> !List.of("C", "D", "S", "Db").contains(mark))
            .filter(mark -> !"7.25".equals(Numeral.parse(mark + " 7.25").withPoint()))
            .toList();
    assertEquals(List.of(), unknown);
  }
}
