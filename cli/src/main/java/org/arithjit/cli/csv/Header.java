package org.arithjit.cli.csv;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.arithjit.cli.message.Printable;

/** The names of the columns, and which of them a name in an expression means. */
public final class Header {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  // Marks outside this block are vowels or the like, and tell words apart.
  private static final Pattern ACCENTS_AND_GAPS = Pattern.compile("[\\u0300-\\u036f _]|\\b[-.]\\b");

  private final List<String> names;
  private final Map<String, List<Integer>> byLooseName = new HashMap<>();

  Header(List<String> cells) {
    names = cells.stream().map(Header::tidy).toList();
    for (int i = 0; i < names.size(); i++) {
      byLooseName.computeIfAbsent(loose(names.get(i)), key -> new ArrayList<>()).add(i);
    }
  }

  public List<String> names() {
    return names;
  }

  /**
   * Returns the columns that match a name best: exactly, else in another letter case, else apart
   * from accents, spaces, underscores and hyphens. More than one is a tie.
   */
  public List<Integer> find(String name) {
    String tidy = tidy(name);
    List<Integer> loosely = byLooseName.getOrDefault(loose(tidy), List.of());
    List<Integer> anyCase =
        loosely.stream().filter(i -> names.get(i).equalsIgnoreCase(tidy)).toList();
    List<Integer> exactly = anyCase.stream().filter(i -> names.get(i).equals(tidy)).toList();
    return !exactly.isEmpty() ? exactly : !anyCase.isEmpty() ? anyCase : loosely;
  }

  /** Tells whether this looks more like a row of data. */
  public boolean isAllNumbers() {
    return names.stream().allMatch(name -> name.isEmpty() || Numeral.parse(name).isNumber());
  }

  /** Returns what messages call a column. */
  public String describe(int column) {
    return "column " + (column + 1) + " " + Printable.quote(names.get(column));
  }

  private static String tidy(String name) {
    String visible = INVISIBLE.matcher(name).replaceAll("");
    return Normalizer.normalize(
        SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
  }

  private static String loose(String name) {
    // Through upper case, so that ß meets SS and the Turkish dotless i meets I.
    String folded = name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    String key =
        ACCENTS_AND_GAPS.matcher(Normalizer.normalize(folded, Normalizer.Form.NFKD)).replaceAll("");
    return key.isEmpty() ? name : key;
  }
}
