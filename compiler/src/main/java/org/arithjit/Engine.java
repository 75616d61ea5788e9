package org.arithjit;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arithjit.analysis.CustomFunction;
import org.arithjit.analysis.Language;
import org.arithjit.dispatch.Consultation;
import org.arithjit.dispatch.FunctionalMethod;
import org.arithjit.dispatch.Statistics;
import org.arithjit.predicate.Budget;
import org.arithjit.runtime.Fault;
import org.arithjit.runtime.Formal;
import org.arithjit.runtime.Limits;
import org.arithjit.syntax.Parser;
import org.arithjit.syntax.Syntax;

/**
 * Turns text or terms into expressions.
 *
 * <pre>{@code
 * Engine engine = Engine.create();
 * LongBinaryOperator div = engine.parse("X div Y").compile(LongBinaryOperator.class, "X", "Y");
 * div.applyAsLong(-5, 2); // -3
 * }</pre>
 *
 * <p>An engine is immutable and safe to share between threads, and so is all that it makes.
 */
public final class Engine {
  final Syntax syntax;
  final Language language;
  final Statistics statistics = new Statistics();
  final Budget budget;
  final int compileThreshold;
  final long vectorThreshold;

  private Engine(Builder builder) {
    boolean iso = builder.dialect == Dialect.ISO;
    if (iso && builder.decimalLiterals) {
      throw Builder.refused("decimal_literals", "the ISO dialect has no decimals");
    }
    if (iso && builder.exactDivision) {
      throw Builder.refused("exact_division", "the ISO dialect has no exact quotients");
    }
    Limits limits = new Limits(builder.maxBits, builder.maxScale, !iso);
    syntax =
        new Syntax(
            builder.decimalLiterals,
            builder.maxSourceLength,
            builder.maxNesting,
            builder.maxLiteralDigits,
            limits);
    budget = new Budget(builder.maxSteps, builder.maxDepth);
    Language given = new Language(limits, builder.exactDivision, builder.functions.values());
    language =
        builder.texts.isEmpty()
            ? given
            : Consultation.consult(
                builder.texts,
                syntax,
                new Consultation.Setting(given, budget, statistics, Warmup::complete),
                ArithjitException::new);
    compileThreshold = builder.compileThreshold;
    vectorThreshold = builder.vectorThreshold;
  }

  /** Returns an engine with the extended dialect and the default limits. */
  public static Engine create() {
    return builder().build();
  }

  /** Returns a builder that starts from the defaults. */
  public static Builder builder() {
    // This class has no static initializer, since that would run before this line.
    Warmup.completeIfStackIsShort();
    return new Builder();
  }

  /**
   * Parses an expression, a condition or a program.
   *
   * @throws ArithjitException for bad syntax, an unknown function or a passed limit
   */
  public Expression parse(String text) {
    Warmup.completeIfStackIsShort();
    try {
      return new Expression(this, text, Parser.parse(text, syntax));
    } catch (Fault fault) {
      throw new ArithjitException(fault, text);
    }
  }

  /**
   * Makes an expression, a condition or a program from a term that was built in code. The first
   * call in a JVM initializes the library, as {@link #embed} does.
   *
   * @throws ArithjitException for an unknown function or a passed limit
   */
  public Expression expression(Term term) {
    return embed(new TermHost()).expression(term);
  }

  /**
   * Connects this engine to a virtual machine's own terms. Make one and keep it.
   *
   * <p>The first call in a JVM initializes the whole library, which takes some tenths of a second.
   * From then on a stack overflow, wherever it strikes, leaves the library usable.
   */
  public <T> Embedding<T> embed(Host<T> host) {
    Warmup.complete();
    return new Embedding<>(this, host);
  }

  /**
   * Returns a sentence on each function, operator and constant, sorted by its key. A key is the
   * name and the arity, as in {@code mod/2} and {@code pi/0}.
   */
  public Map<String, String> functions() {
    return language.descriptions();
  }

  /** Returns every flag with its value. */
  public Map<String, String> flags() {
    return Map.of("integer_rounding_function", "toward_zero");
  }

  /**
   * Returns a flag's value.
   *
   * @throws ArithjitException {@code domain_error(prolog_flag,Name)} for an unknown flag
   */
  public String flag(String name) {
    String value = flags().get(name);
    if (value == null) {
      throw new ArithjitException(Fault.domain("prolog_flag", name, "no flag is named " + name));
    }
    return value;
  }

  /**
   * Raises the error that {@code set_prolog_flag/2} owes its caller, since no flag can be changed.
   *
   * @throws ArithjitException always: a permission error for a legal value, else a domain error
   */
  public void setFlag(String name, String value) {
    if (value.equals(flag(name)) || value.equals("down")) {
      Formal formal = Formal.of("permission_error", "modify", "flag", name);
      throw new ArithjitException(new Fault(formal, "the flag " + name + " cannot be changed"));
    }
    throw new ArithjitException(
        Fault.domain(
            "flag_value", Formal.of("+", name, value), value + " is not a value of " + name));
  }

  /** Returns a counter's present value. */
  public long count(Counter counter) {
    return switch (counter) {
      case COMPILATIONS -> statistics.compilations.sum();
      case HOT_SITES -> statistics.hotSites.sum();
      case SHARED_SITES -> statistics.sharedSites.sum();
      case EXACT_CALLS -> statistics.exactCalls();
      case VECTOR_ROWS -> statistics.vectorRows.sum();
      case SCALAR_ROWS -> statistics.scalarRows.sum();
      case EXACT_ROWS -> statistics.exactRows.sum();
      case TRIPPED_BLOCKS -> statistics.trippedBlocks.sum();
      case PREDICATE_CALLS -> statistics.predicateCalls.sum();
      case PREDICATE_GIVE_UPS -> statistics.predicateGiveUps.sum();
    };
  }

  /** An engine's settings. A value out of range raises {@code domain_error(setting,Name)}. */
  public static final class Builder {
    private final Map<String, CustomFunction> functions = new LinkedHashMap<>();
    private final List<String> texts = new ArrayList<>();
    private Dialect dialect = Dialect.EXTENDED;
    private boolean decimalLiterals;
    private boolean exactDivision;
    private int maxSourceLength = 1_000_000;
    private int maxNesting = 500;
    private int maxLiteralDigits = 100_000;
    private int maxBits = Limits.DEFAULT.maxBits();
    private int maxScale = Limits.DEFAULT.maxScale();
    private long maxSteps = 1 << 27;
    private int maxDepth = 100_000;
    private int compileThreshold = 1_000;
    private long vectorThreshold = 1 << 24;

    private Builder() {}

    /** Sets the dialect. The default is {@link Dialect#EXTENDED}. */
    public Builder dialect(Dialect dialect) {
      this.dialect = dialect;
      return this;
    }

    /** Reads a literal with a point and no exponent, such as {@code 0.1}, as a decimal. */
    public Builder decimalLiterals(boolean on) {
      decimalLiterals = on;
      return this;
    }

    /**
     * Keeps a quotient of integers and decimals exact until it is rounded, so that {@code
     * round(0d2.01 / 2, 2)} is 1.01. As a result it is still a float. The default is off.
     */
    public Builder exactDivision(boolean on) {
      exactDivision = on;
      return this;
    }

    /** Limits the characters of a text, and the nodes of a term. The default is 1,000,000. */
    public Builder maxSourceLength(int length) {
      maxSourceLength = within("max_source_length", length, 1, Integer.MAX_VALUE);
      return this;
    }

    /** Limits nesting. The default is 500. */
    public Builder maxNesting(int depth) {
      maxNesting = within("max_nesting", depth, 1, Integer.MAX_VALUE);
      return this;
    }

    /** Limits the digits of a literal. The default is 100,000. */
    public Builder maxLiteralDigits(int digits) {
      maxLiteralDigits = within("max_literal_digits", digits, 1, 1 << 26);
      return this;
    }

    /** Limits the bits of an integer or unscaled decimal, from 128 to 2^29. The default is 2^22. */
    public Builder maxBits(int bits) {
      // Columns check no limit, and their values reach 128 bits.
      maxBits = within("max_bits", bits, 128, Limits.WIDEST.maxBits());
      return this;
    }

    /** Limits the scale of a decimal, up to 2^26. The default is 1,000,000. */
    public Builder maxScale(int scale) {
      maxScale = within("max_scale", scale, 0, Limits.WIDEST.maxScale());
      return this;
    }

    /** Limits the calls and retries in one call of a consulted function. The default is 2^27. */
    public Builder maxSteps(long steps) {
      if (steps < 1) {
        throw refused("max_steps", "max_steps must be at least 1, not " + steps);
      }
      maxSteps = steps;
      return this;
    }

    /** Limits the calls of predicates that are unfinished at a time. The default is 100,000. */
    public Builder maxDepth(int calls) {
      maxDepth = within("max_depth", calls, 1, Integer.MAX_VALUE);
      return this;
    }

    /**
     * Sets how many calls a {@link Site} interprets before it compiles, and how many a {@link
     * PredicateSite} that reaches no recursion leaves to the host. The default is 1,000.
     */
    public Builder compileThreshold(int calls) {
      compileThreshold = within("compile_threshold", calls, 0, Integer.MAX_VALUE);
      return this;
    }

    /**
     * Sets how many rows a {@link BatchEvaluator} computes in plain loops before it tries vector
     * kernels. It then warms a kernel on a few blocks, and keeps whichever is faster. The default
     * is 2^24; 0 uses kernels at once and always, and {@code Long.MAX_VALUE} keeps to plain loops.
     */
    public Builder vectorThreshold(long rows) {
      if (rows < 0) {
        throw refused("vector_threshold", "vector_threshold cannot be negative");
      }
      vectorThreshold = rows;
      return this;
    }

    /**
     * Adds a function, or replaces the built-in one of that name and arity.
     *
     * <p><b>The function must be pure.</b> One evaluation may call it twice, or once for two equal
     * calls, and from any thread. What it throws reaches the caller.
     *
     * <p>Its parameters and result are {@code int}, {@code long}, {@code double}, {@code
     * BigInteger}, {@code BigDecimal} or {@code Number}. With primitive types it runs on the fast
     * path, without boxing. Adding a name and arity again adds an overload, and a call takes the
     * first one whose parameters hold the operands; only the integer types refuse an operand.
     */
    public Builder function(String name, MethodHandle function) {
      try {
        CustomFunction added = new CustomFunction(name, ArithjitException.asFaults(function));
        functions.merge(added.indicator(), added, CustomFunction::overload);
        return this;
      } catch (Fault fault) {
        throw new ArithjitException(fault);
      }
    }

    /** Adds a lambda as {@link #function(String, MethodHandle)} does. It must be pure. */
    public <F> Builder function(String name, Class<F> type, F lambda) {
      try {
        return function(name, FunctionalMethod.of(type).boundTo(lambda));
      } catch (Fault fault) {
        throw new ArithjitException(fault);
      }
    }

    /**
     * Adds the functions that a text of clauses defines. A predicate {@code f/N+1} is the function
     * {@code f/N}, whose value is the last argument of its first answer. The text is read by {@link
     * #build}, and may call the predicates of other texts.
     */
    public Builder consult(String clauses) {
      texts.add(Objects.requireNonNull(clauses));
      return this;
    }

    /**
     * Returns an engine with these settings.
     *
     * @throws ArithjitException if they contradict each other, or a consulted text is faulty
     */
    public Engine build() {
      return new Engine(this);
    }

    private static int within(String name, int value, int min, int max) {
      if (value < min || value > max) {
        throw refused(name, name + " must be from " + min + " to " + max + ", not " + value);
      }
      return value;
    }

    private static ArithjitException refused(String name, String reason) {
      return new ArithjitException(Fault.domain("setting", name, reason));
    }
  }
}
