package org.arithjit.projog;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.projog.core.ProjogException;
import org.projog.core.kb.KnowledgeBase;
import org.projog.core.kb.KnowledgeBaseUtils;
import org.projog.core.parser.SentenceParser;
import org.projog.core.predicate.Predicate;
import org.projog.core.predicate.PredicateFactory;
import org.projog.core.predicate.PredicateKey;
import org.projog.core.predicate.udp.ClauseModel;
import org.projog.core.predicate.udp.StaticUserDefinedPredicateFactory;
import org.projog.core.predicate.udp.UserDefinedPredicateFactory;
import org.projog.core.term.Term;
import org.projog.core.term.TermUtils;

/** Consults a bootstrap script, less the directives that define the predicates which we replace. */
final class Bootstrap {
  private final KnowledgeBase kb;
  private final Map<PredicateKey, String> stockClasses = new HashMap<>();

  Bootstrap(KnowledgeBase kb) {
    this.kb = kb;
  }

  /** Defines a predicate in place of one of Projog's. */
  void replace(PredicateKey key, Class<?> stock, PredicateFactory ours) {
    kb.getPredicates().addPredicateFactory(key, ours);
    stockClasses.put(key, stock.getName());
  }

  void run(String script) {
    try (Reader source = new InputStreamReader(open(script), Charset.defaultCharset())) {
      consult(SentenceParser.getInstance(source, kb.getOperands()));
    } catch (IOException | RuntimeException e) {
      throw new ProjogException(
          "Could not run bootstrap script " + script + ": " + e.getMessage(), e);
    }
  }

  /** Looks where Projog does, and then where a container keeps an application's jars. */
  private static InputStream open(String script) throws IOException {
    if (new File(script).exists()) {
      return new FileInputStream(script);
    }
    ClassLoader[] loaders = {
      ClassLoader.getSystemClassLoader(),
      Thread.currentThread().getContextClassLoader(),
      Bootstrap.class.getClassLoader()
    };
    for (ClassLoader loader : loaders) {
      InputStream found = loader == null ? null : loader.getResourceAsStream(script);
      if (found != null) {
        return found;
      }
    }
    throw new IOException("it is neither a file nor a resource");
  }

  private void consult(SentenceParser parser) {
    Map<PredicateKey, UserDefinedPredicateFactory> defined = new LinkedHashMap<>();
    for (Term sentence; (sentence = parser.parseSentence()) != null; ) {
      if (!KnowledgeBaseUtils.isQuestionOrDirectiveFunctionCall(sentence)) {
        ClauseModel clause = ClauseModel.createClauseModel(sentence);
        defined
            .computeIfAbsent(
                clause.getPredicateKey(), key -> new StaticUserDefinedPredicateFactory(kb, key))
            .addLast(clause);
      } else if (!definesReplaced(sentence.firstArgument())) {
        exhaust(kb.getPredicates().getPredicate(sentence.firstArgument()));
      }
    }
    defined.values().forEach(kb.getPredicates()::addUserDefinedPredicate);
    defined.values().forEach(UserDefinedPredicateFactory::compile);
  }

  /** Any other class for such a predicate is left to fail, since ours would not do its job. */
  private boolean definesReplaced(Term goal) {
    return PredicateKey.createForTerm(goal).equals(new PredicateKey("pj_add_predicate", 2))
        && TermUtils.getAtomName(goal.secondArgument())
            .equals(stockClasses.get(PredicateKey.createFromNameAndArity(goal.firstArgument())));
  }

  private static void exhaust(Predicate directive) {
    boolean more = true;
    while (more) {
      more = directive.evaluate() && directive.couldReevaluationSucceed();
    }
  }
}
