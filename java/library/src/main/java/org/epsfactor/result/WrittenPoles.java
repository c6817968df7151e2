package org.epsfactor.result;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epsfactor.algebra.Field;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.expression.Evaluator;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.algebra.expression.Expression;
import org.epsfactor.algebra.expression.NamesInUse;
import org.epsfactor.epsform.functions.FunctionKind;

/**
 * Finds the irreducible factors in the denominators of written expressions, without expanding their
 * numerators.
 */
public final class WrittenPoles {
  private final Ring kinematics;
  private final ExactValues variables;
  private final Evaluator<RationalFunction> exact;
  private final Set<Polynomial> found = new TreeSet<>();
  private final Set<Expression> seen = new HashSet<>();
  private final Set<String> divisors = new HashSet<>();
  private final Deque<String> open = new ArrayDeque<>();

  /** The functions that no expression has led to yet. */
  private final Map<String, Definition> definitions = new HashMap<>();

  /** Of the others, the names that abbreviate a rational function, and those that do not. */
  private final Map<String, Expression> abbreviations = new HashMap<>();

  private final Set<String> irrational = new HashSet<>();

  private WrittenPoles(Ring kinematics) {
    Ring ring = kinematics.append(List.of("eps"));
    this.kinematics = kinematics;
    this.variables = new ExactValues(ring);
    this.exact = Evaluator.of(Field.ofScalars(ring::constant), this::value);
  }

  /** Those that are free of eps, in the expressions that hold no function. */
  public static List<RationalFunction> of(Stream<String> expressions, Ring kinematics) {
    WrittenPoles poles = new WrittenPoles(kinematics);
    Set<String> rational = new HashSet<>(kinematics.names());
    rational.add("eps");
    expressions
        .distinct()
        .filter(text -> rational.containsAll(NamesInUse.in(text)))
        .map(Expression::parse)
        .forEach(poles::scan);
    return poles.found.stream().map(kinematics::of).toList();
  }

  /** Those in the kinematics alone, of some expressions and of all functions that these lead to. */
  public static Set<Polynomial> withFunctions(
      Stream<String> expressions, List<Definition> functions, Ring kinematics) {
    WrittenPoles poles = new WrittenPoles(kinematics);
    functions.forEach(function -> poles.definitions.put(function.name(), function));
    expressions.distinct().map(Expression::parse).forEach(poles::scan);
    while (!poles.open.isEmpty()) {
      poles.scan(Expression.parse(poles.open.remove()));
    }
    return poles.found;
  }

  public static Stream<String> entries(List<WrittenMatrix> matrices) {
    return matrices.stream().flatMap(matrix -> matrix.entries().stream());
  }

  /** The letters of a result, and what stands under its roots. */
  public static List<RationalFunction> letters(WrittenRotation result, Ring kinematics) {
    return of(
        Stream.concat(
                result.letters().stream(),
                result.functions().stream()
                    .filter(f -> f.kind() == FunctionKind.SQUARE)
                    .map(f -> f.expressions().get(0)))
            .map(text -> "1/(" + text + ")"),
        kinematics);
  }

  private void scan(Expression formula) {
    formula.parts().forEach(this::scan);
    if (formula instanceof Expression.Name name) {
      follow(name.text());
    } else if (isInverse(formula)) {
      addFactors(formula.parts().get(0));
    }
  }

  private static boolean isInverse(Expression formula) {
    return formula instanceof Expression.Divisor
        || (formula instanceof Expression.Power power && power.exponent() < 0);
  }

  private void follow(String name) {
    Definition function = definitions.remove(name);
    if (function != null && function.kind() == FunctionKind.VALUE) {
      Expression value = Expression.parse(function.expressions().get(0));
      // Until its value has been read, so that no abbreviation holds itself.
      irrational.add(name);
      scan(value);
      if (Collections.disjoint(value.names(), irrational)) {
        abbreviations.put(name, value);
        irrational.remove(name);
      }
    } else if (function != null) {
      irrational.add(name);
      open.addAll(function.expressions());
    }
  }

  /** Adds the rational factors that are written above the line of a denominator. */
  private void addFactors(Expression formula) {
    if (formula instanceof Expression.Name name && abbreviations.containsKey(name.text())) {
      if (divisors.add(name.text())) {
        addFactors(abbreviations.get(name.text()));
      }
    } else if (formula instanceof Expression.Name || formula instanceof Expression.Sum) {
      if (Collections.disjoint(formula.names(), irrational) && seen.add(formula)) {
        RationalFunction base = exact.value(formula);
        for (Polynomial factor : base.factors().keySet()) {
          if (factor.degree(kinematics.size()) == 0) {
            found.add(base.ring().of(factor).in(kinematics).numerator());
          }
        }
      }
    } else if (formula instanceof Expression.Power power
        ? power.exponent() > 0
        : !isInverse(formula)) {
      formula.parts().forEach(this::addFactors);
    }
  }

  private RationalFunction value(String name) {
    Expression formula = abbreviations.get(name);
    return formula == null ? variables.name(name) : exact.value(formula);
  }
}
