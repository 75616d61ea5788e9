package org.arithjit.runtime;

import java.math.BigInteger;

/**
 * An operation that gives an integer for two integers. Generated code that has a {@code BigInteger}
 * calls this form directly, and keeps the result in it whatever its size.
 */
public interface Integral extends Binary {
  BigInteger ofIntegers(BigInteger x, BigInteger y, Limits limits);
}
