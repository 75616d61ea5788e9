package org.arithjit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.arithjit.analysis.Analyzer;
import org.arithjit.analysis.Formula;
import org.arithjit.analysis.Graph;
import org.arithjit.analysis.Resolver;
import org.arithjit.analysis.Shape;
import org.arithjit.analysis.Strictness;
import org.arithjit.batch.Batch;
import org.arithjit.dispatch.Specializer;
import org.arithjit.dispatch.TypedCompiler;
import org.arithjit.dispatch.Unit;
import org.arithjit.explain.Explanation;
import org.arithjit.interpreter.Interpreter;
import org.arithjit.runtime.Fault;
import org.arithjit.syntax.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A parsed expression, condition or program, ready to interpret or compile.
 *
 * <pre>{@code
 * Expression e = Engine.create().parse("(A * B + C) mod 1000003");
 * e.variables();                // [A, B, C]: the argument order
 * e.interpret(3, 4, 5);         // 17
 * e.compile().evaluate(3, 4, 5); // 17
 * }</pre>
 *
 * <p>Every error is an {@link ArithjitException}.
 */
@SuppressWarnings("exports") // Users need no JSpecify to compile against its annotations.
public final class Expression {
  private final Engine engine;
  private final String source;
  private final Tree tree;
  private final Formula formula;
  private final Evaluator interpreter;

  Expression(Engine engine, String source, Tree tree) {
    this(engine, source, tree, Resolver.resolve(tree, engine.language, null));
  }

  private Expression(Engine engine, String source, Tree tree, Formula formula) {
    this.engine = engine;
    this.source = source;
    this.tree = tree;
    this.formula = formula;
    this.interpreter = new Evaluator(formula, source, new Interpreter(formula));
  }

  /** Returns the argument order: unless declared, the free names in order of first appearance. */
  public List<String> variables() {
    return formula.variables();
  }

  /** Returns the constants in use, such as {@code e}, that a variable of that name would hide. */
  public List<String> constants() {
    return formula.constants();
  }

  /** Returns the names that a program defines, in order; none for anything else. */
  public List<String> definitions() {
    return formula.definitions();
  }

  /** Tells a condition or program, which holds or fails, from an expression with a value. */
  public boolean isCondition() {
    return formula.isCondition();
  }

  /**
   * Declares the variables by name, in the order that arguments will come. A declared name hides a
   * constant, and need not be used.
   *
   * @throws ArithjitException for a free name left over: {@code instantiation_error} if it is
   *     written as a variable, else {@code type_error(evaluable,Name/0)}
   */
  public Expression withVariables(String... names) {
    try {
      return new Expression(engine, source, tree, declare(names));
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  /**
   * Returns the expression that is 1 where this condition holds, and 0 where it does not. In a
   * batch it is null where the condition is unknown.
   *
   * @throws ArithjitException if this is an expression, or has definitions
   */
  public Expression indicator() {
    try {
      if (!formula.isCondition()) {
        throw formula.wrongKind();
      }
      Tree then = new Tree.Call("->", List.of(tree, new Tree.Literal(1L, -1, -1)), -1, -1);
      Tree choice = new Tree.Call(";", List.of(then, new Tree.Literal(0L, -1, -1)), -1, -1);
      List<String> names = formula.variables();
      return new Expression(
          engine, source, choice, Resolver.resolve(choice, engine.language, names));
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  /**
   * Tells whether this is an expression that a batch makes null wherever any variable is null. A
   * caller may then compute on whatever lies under the nulls, and mark those rows itself: if that
   * raises no error, the other rows are right.
   */
  public boolean isStrict() {
    int count = formula.variables().size();
    try {
      Graph graph = Analyzer.analyze(formula, Collections.nCopies(count, Shape.ANY.orNull()));
      return !formula.isCondition() && new Strictness(graph).nulling(0).length == count;
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  /** Interprets an expression once: short for {@code interpreter().evaluate(arguments)}. */
  public Number interpret(@Nullable Number... arguments) {
    return interpreter.evaluate(arguments);
  }

  /** Returns the reference interpreter, which generates no code. */
  public Evaluator interpreter() {
    return interpreter;
  }

  /** Returns an evaluator that takes any numbers and generates code for the types it meets. */
  public Evaluator compile() {
    return new Evaluator(formula, source, new Specializer(unit(formula)));
  }

  /**
   * Implements a functional interface.
   *
   * <p>Parameters and the result are {@code int}, {@code long}, {@code double}, {@code BigInteger},
   * {@code BigDecimal} or {@code Number}; a condition's result is {@code boolean}. Intermediate
   * values are unbounded. The result is widened to its type, and an integer that does not fit
   * raises {@code representation_error(long)} or {@code (int)}.
   *
   * @param names the variable of each parameter; if none are given, {@link #variables()}
   * @throws ArithjitException {@code domain_error(signature,Type)} if the signature cannot fit
   */
  public <F> F compile(Class<F> type, String... names) {
    return implement(type, null, names);
  }

  /**
   * Implements a functional interface whose decimals travel as unscaled {@code long}s, so that
   * money is computed with no allocation. A {@code long} result is unscaled too, at the scale of
   * {@link #resultType}. In all else it is {@link #compile(Class, String...)}.
   *
   * @param scales the scale of each {@code long} parameter that is a decimal, by variable
   */
  public <F> F compileScaled(Class<F> type, Map<String, Integer> scales, String... names) {
    return implement(type, Map.copyOf(scales), names);
  }

  /** Returns an evaluator for whole columns. */
  public BatchEvaluator compileBatch() {
    return new BatchEvaluator(new Batch(unit(formula), engine.vectorThreshold), source);
  }

  /** Infers the narrowest type that holds an expression's every result, given each variable's. */
  public NumberType resultType(NumberType... types) {
    if (formula.isCondition()) {
      throw new ArithjitException(formula.wrongKind(), source);
    }
    return resultTypes(types).get(0);
  }

  /** As {@link #resultType}, for an expression's one result or for each definition of a program. */
  public List<NumberType> resultTypes(NumberType... types) {
    try {
      formula.requireKnownModes();
      return Analyzer.analyze(formula, shapes(types)).resultTypes().stream()
          .map(NumberType::of)
          .toList();
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  /**
   * Describes, for people, how this compiles given each variable's type: the domain, scale and
   * range of each node, the checks that were removed and kept, and whether batches are vectorized.
   * The layout may change between releases.
   */
  public String explain(NumberType... types) {
    return explanation(types).describe();
  }

  /** Returns, for people, the bytecode that is generated given each variable's type. */
  public String disassemble(NumberType... types) {
    return explanation(types).disassemble();
  }

  /** Returns the source text, or the term in call form if there was no text. */
  @Override
  public String toString() {
    return source.isEmpty() ? tree.toString() : source;
  }

  private <F> F implement(Class<F> type, @Nullable Map<String, Integer> scales, String[] names) {
    try {
      Formula declared = names.length == 0 ? formula : declare(names);
      return TypedCompiler.implement(
          unit(declared), type, scales, ArithjitException.reporter(source));
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  private Explanation explanation(NumberType[] types) {
    try {
      return new Explanation(formula, shapes(types));
    } catch (Fault fault) {
      throw new ArithjitException(fault, source);
    }
  }

  private Formula declare(String[] names) {
    List<String> declared = List.of(names);
    return declared.equals(formula.variables())
        ? formula
        : Resolver.resolve(tree, engine.language, declared);
  }

  private List<Shape> shapes(NumberType[] types) {
    formula.requireArguments(types.length);
    List<Shape> shapes = new ArrayList<>();
    for (NumberType type : types) {
      shapes.add(type.shape());
    }
    return shapes;
  }

  private Unit unit(Formula compiled) {
    return new Unit(compiled, engine.statistics);
  }
}
