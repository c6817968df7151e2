package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Evaluates expressions modulo a prime with none of the product's code. A name has a fixed
 * pseudo-random value unless it is given one.
 */
final class Numbers {
  static final BigInteger MERSENNE = BigInteger.TWO.pow(61).subtract(BigInteger.ONE);

  private final BigInteger prime;
  private final Map<String, BigInteger> names;
  private final Deque<String> tokens;

  private Numbers(String text, BigInteger prime, Map<String, BigInteger> names) {
    this.prime = prime;
    this.names = names;
    this.tokens =
        Pattern.compile("\\w+|\\S")
            .matcher(text)
            .results()
            .map(match -> match.group())
            .collect(Collectors.toCollection(ArrayDeque::new));
  }

  static BigInteger value(String text) {
    return value(text, MERSENNE, Map.of());
  }

  static BigInteger value(String text, BigInteger prime, Map<String, BigInteger> names) {
    Numbers numbers = new Numbers(text, prime, names);
    BigInteger value = numbers.sum().mod(prime);
    assertThat(numbers.tokens).isEmpty();
    return value;
  }

  static Map<String, BigInteger> values(Map<String, String> terms) {
    return terms.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, term -> value(term.getValue())));
  }

  private boolean take(String token) {
    return token.equals(tokens.peek()) && tokens.poll() != null;
  }

  private BigInteger sum() {
    BigInteger value = product();
    while ("+".equals(tokens.peek()) || "-".equals(tokens.peek())) {
      value = value.add(product());
    }
    return value;
  }

  private BigInteger product() {
    BigInteger value = factor();
    for (boolean times; (times = take("*")) || take("/"); ) {
      value = value.multiply(times ? factor() : factor().modInverse(prime)).mod(prime);
    }
    return value;
  }

  private BigInteger factor() {
    if (take("+")) {
      return factor();
    }
    if (take("-")) {
      return factor().negate();
    }
    String token = tokens.pop();
    BigInteger value =
        token.equals("(")
            ? sum()
            : Character.isDigit(token.charAt(0))
                ? new BigInteger(token)
                : names.getOrDefault(
                    token, BigInteger.valueOf(new SplittableRandom(token.hashCode()).nextLong()));
    assertThat(!token.equals("(") || take(")")).isTrue();
    return take("^") ? value.modPow(factor(), prime) : value;
  }
}
