package org.epsfactor.connection.place;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.epsfactor.algebra.IntList;
import org.epsfactor.engine.program.Trace;

/**
 * An immutable polynomial in the parameter t of a line, whose coefficients are nodes of a trace.
 */
public final class LinePolynomial {
  private final Trace trace;
  private final int[] c;

  private LinePolynomial(Trace trace, int[] c) {
    this.trace = trace;
    this.c = c;
  }

  /** The polynomial whose coefficients below this length are given. */
  public static LinePolynomial of(Trace trace, int length, IntUnaryOperator coefficient) {
    int[] c = new int[Math.max(0, length)];
    Arrays.setAll(c, coefficient);
    int used = c.length;
    while (used > 0 && c[used - 1] == Trace.ZERO) {
      used--;
    }
    return new LinePolynomial(trace, used == c.length ? c : Arrays.copyOf(c, used));
  }

  /** The polynomial with these coefficients, lowest first. */
  public static LinePolynomial of(Trace trace, int[] coefficients) {
    return of(trace, coefficients.length, k -> coefficients[k]);
  }

  /** The degree; -1 for zero. */
  public int degree() {
    return c.length - 1;
  }

  public int get(int k) {
    return k >= 0 && k < c.length ? c[k] : Trace.ZERO;
  }

  public LinePolynomial scale(int factor) {
    return of(trace, c.length, k -> trace.multiply(c[k], factor));
  }

  LinePolynomial monic() {
    return scale(trace.power(c[degree()], -1));
  }

  public LinePolynomial subtract(LinePolynomial other) {
    return of(
        trace,
        Math.max(c.length, other.c.length),
        k -> trace.fma(other.get(k), Trace.MINUS_ONE, get(k)));
  }

  public LinePolynomial multiply(LinePolynomial other) {
    IntList pairs = new IntList();
    return of(
        trace,
        c.length + other.degree(),
        k -> {
          pairs.clear();
          for (int i = Math.max(0, k - other.degree()); i <= Math.min(k, degree()); i++) {
            pairs.add(c[i], other.c[k - i]);
          }
          return trace.dot(Trace.ZERO, pairs);
        });
  }

  LinePolynomial derivative() {
    return of(trace, degree(), k -> trace.multiply(trace.constant(k + 1), c[k + 1]));
  }

  /** The polynomial t^degree p(1/t), for a degree that is at least its own. */
  public LinePolynomial reverse(int degree) {
    return of(trace, degree + 1, k -> get(degree - k));
  }

  private LinePolynomial quotient(LinePolynomial divisor) {
    int d = divisor.degree();
    int[] negated = new int[Math.max(0, c.length - d)];
    int scale = trace.negatedReciprocal(divisor.c[d]);
    IntList pairs = new IntList();
    for (int k = negated.length - 1; k >= 0; k--) {
      pairs.clear();
      for (int i = k + 1; i < negated.length && i <= k + d; i++) {
        pairs.add(negated[i], divisor.c[k + d - i]);
      }
      negated[k] = trace.multiply(trace.dot(c[k + d], pairs), scale);
    }
    return of(trace, negated).scale(Trace.MINUS_ONE);
  }

  /** The inverse modulo a coprime polynomial, by Euclid's algorithm. */
  LinePolynomial inverseMod(LinePolynomial modulus) {
    LinePolynomial r = modulus;
    LinePolynomial next = this;
    LinePolynomial s = of(trace, new int[0]);
    LinePolynomial t = of(trace, new int[] {Trace.ONE});
    while (next.degree() > 0) {
      LinePolynomial quotient = r.quotient(next);
      LinePolynomial remainder = r.subtract(quotient.multiply(next));
      LinePolynomial u = s.subtract(quotient.multiply(t));
      r = next;
      next = remainder;
      s = t;
      t = u;
    }
    return t.scale(trace.power(next.get(0), -1));
  }
}
