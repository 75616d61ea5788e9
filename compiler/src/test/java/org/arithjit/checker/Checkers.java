package org.arithjit.checker;

import org.arithjit.analysis.Graph;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.ir.Plan;
import org.arithjit.lowering.Picking;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Puts the checkers between the compiler's stages, for every test. */
public final class Checkers implements LauncherSessionListener {
  @Override
  public void launcherSessionOpened(LauncherSession session) {
    install();
  }

  public static void install() {
    Graph.observer = GraphChecker::check;
    Plan.observer = PlanChecker::check;
    // Few tests have the rows that a loop in two passes waits for.
    Picking.threshold = 0;
    ClassDefiner.observer = GeneratedClasses::verify;
  }
}
