package org.arithjit.projog;

import org.arithjit.Embedding;
import org.arithjit.Engine;
import org.projog.core.kb.KnowledgeBase;
import org.projog.core.term.Term;

/** What the arithmetic goals of one VM share. */
record Arithmetic(
    Engine engine, Embedding<Term> embedding, Functions functions, StepEvaluator steps) {

  static Arithmetic of(Engine.Builder settings, KnowledgeBase kb) {
    Engine engine = ProjogDialect.engine(settings);
    Functions functions = new Functions(engine, kb.getArithmeticOperators());
    return new Arithmetic(
        engine,
        engine.embed(new ProjogHost(functions)),
        functions,
        new StepEvaluator(functions, kb));
  }
}
