package org.arithjit.runtime;

/** Stands for an argument that has no value, so that its error waits until it is read. */
public final class Unreadable extends Number {
  private static final long serialVersionUID = 1;

  private final RuntimeException fault;

  public Unreadable(RuntimeException fault) {
    this.fault = fault;
  }

  RuntimeException fault() {
    return fault;
  }

  @Override
  public int intValue() {
    throw fault;
  }

  @Override
  public long longValue() {
    throw fault;
  }

  @Override
  public float floatValue() {
    throw fault;
  }

  @Override
  public double doubleValue() {
    throw fault;
  }
}
