package org.arithjit;

/** Reads {@link Term}s, so that terms built in code take the same road as any host's. */
final class TermHost implements Host<Term> {
  @Override
  public Term resolve(Term term) {
    return term;
  }

  @Override
  public Kind kind(Term term) {
    if (term.number().isPresent()) {
      return Kind.NUMBER;
    }
    return term.isVariable() ? Kind.VARIABLE : Kind.COMPOUND;
  }

  @Override
  public long longValue(Term term) {
    return numberValue(term).longValue();
  }

  @Override
  public double doubleValue(Term term) {
    return numberValue(term).doubleValue();
  }

  @Override
  public Number numberValue(Term term) {
    return term.number().orElseThrow();
  }

  @Override
  public String name(Term term) {
    return term.name();
  }

  @Override
  public int arity(Term term) {
    return term.arguments().size();
  }

  @Override
  public Term argument(Term term, int index) {
    return term.arguments().get(index);
  }

  @Override
  public Term ofLong(long value) {
    return Term.of(value);
  }

  @Override
  public Term ofDouble(double value) {
    return Term.of(value);
  }

  @Override
  public Term ofNumber(Number value) {
    return Term.of(value);
  }

  @Override
  public boolean unify(Term target, Term result) {
    return target.equals(result);
  }
}
