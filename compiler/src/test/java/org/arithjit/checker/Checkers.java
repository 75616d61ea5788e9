package org.arithjit.checker;

import org.arithjit.analysis.Graph;
import org.arithjit.codegen.ClassDefiner;
import org.arithjit.ir.Plan;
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
    ClassDefiner.observer = GeneratedClasses::verify;
  }
}
