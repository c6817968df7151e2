package org.epsfactor.io.mathematica;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epsfactor.algebra.Decimals;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.error.InvalidInputException;

/** A Mathematica expression: a symbol, a number, a string, or a head with its arguments. */
record Term(Kind kind, String text, List<Term> parts, int size) {
  /** A script that builds more is not the definition of a family. */
  private static final int LARGEST = 100_000;

  enum Kind {
    SYMBOL,
    NUMBER,
    STRING,
    CALL
  }

  static Term atom(Kind kind, String text) {
    return new Term(kind, text, List.of(), 1);
  }

  static Term call(String head, List<Term> parts) {
    long size = 1 + parts.stream().mapToLong(Term::size).sum();
    if (size > LARGEST) {
      throw new InvalidInputException("an expression has more parts than the limit of " + LARGEST);
    }
    return new Term(Kind.CALL, head, List.copyOf(parts), (int) size);
  }

  static Term call(String head, Term... parts) {
    return call(head, List.of(parts));
  }

  boolean is(String head) {
    return kind == Kind.CALL && text.equals(head);
  }

  boolean isSymbol() {
    return kind == Kind.SYMBOL;
  }

  Term part(int k) {
    return parts.get(k);
  }

  /** The same head over other parts. */
  Term map(UnaryOperator<Term> change) {
    return kind == Kind.CALL ? call(text, parts.stream().map(change).toList()) : this;
  }

  /** Its symbols, in order and with repeats. */
  Stream<String> symbols() {
    return isSymbol() ? Stream.of(text) : parts.stream().flatMap(Term::symbols);
  }

  /** The elements of a list. */
  List<Term> list(String what) {
    if (!is("List")) {
      throw new InvalidInputException(what + " must be a list, but is " + describe());
    }
    return parts;
  }

  String describe() {
    return ExpressionParser.excerpt(text) + (kind == Kind.CALL ? "[...]" : "");
  }

  /** The text of a rational expression. */
  String formula() {
    if (kind == Kind.SYMBOL || kind == Kind.NUMBER) {
      return isSymbol() ? text : Decimals.exact(text);
    }
    String sign = is("Plus") ? "+" : is("Times") ? "*" : is("Power") ? "^" : "";
    if (sign.isEmpty()) {
      throw new InvalidInputException(
          describe() + " cannot be read without Mathematica; write out its value");
    }
    return parts.stream().map(Term::formula).collect(Collectors.joining(sign, "(", ")"));
  }
}
