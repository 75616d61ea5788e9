/**
 * A model of the language in plain {@code BigInteger}, {@code BigDecimal} and {@code double}, with
 * generators of expressions and values. It shares no code with the product.
 */
package org.arithjit.oracle;
