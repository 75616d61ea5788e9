package org.arithjit.benchmarks.targets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arithjit.benchmarks.trials.Case;

/**
 * Cases that are measured together, in at most three minutes, and saved in one file.
 *
 * @param extras cases that the page shows though no target needs them
 */
public record Part(String name, String title, List<Target> targets, List<Case> extras) {
  public List<Case> cases() {
    return Stream.concat(targets.stream().flatMap(t -> t.cases().stream()), extras.stream())
        .distinct()
        .toList();
  }

  /** Groups the cases that are compared: those of one setting, and those of one target. */
  public List<List<Case>> heats() {
    Map<String, String> heatOfSetting = new HashMap<>();
    cases().forEach(c -> heatOfSetting.put(c.setting(), c.setting()));
    for (Target target : targets) {
      for (Case reference : target.references()) {
        String joining = heatOfSetting.get(target.subject().setting());
        String joined = heatOfSetting.get(reference.setting());
        heatOfSetting.replaceAll((setting, heat) -> heat.equals(joining) ? joined : heat);
      }
    }
    Map<String, List<Case>> heats = new LinkedHashMap<>();
    for (Case c : cases()) {
      heats.computeIfAbsent(heatOfSetting.get(c.setting()), heat -> new ArrayList<>()).add(c);
    }
    // Close rivals come first, so that they stay together if a heat has to be split.
    heats.values().forEach(heat -> heat.sort(Comparator.comparing(Case::way)));
    return List.copyOf(heats.values());
  }
}
