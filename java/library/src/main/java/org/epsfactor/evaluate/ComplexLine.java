package org.epsfactor.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.RealAlgebraic;
import org.epsfactor.algebra.Ring;
import org.epsfactor.evaluate.flow.Kinematics;

/** The complex line through two points of the kinematics, which its parameter has at 0 and 1. */
record ComplexLine(Kinematics from, Kinematics to, Ring kinematics) {
  /** A name that no invariant can have. */
  private static final String PARAMETER = "#";

  /** The real part of the way from one end to the other. */
  List<Rational> direction() {
    return from.to(to);
  }

  RationalFunction parameter() {
    return kinematics.with(List.of(PARAMETER)).variable(0);
  }

  /** The exact point of a real line, at an algebraic value of the parameter. */
  List<RealAlgebraic> at(RealAlgebraic.Root t) {
    List<Rational> direction = direction();
    return Indices.map(
        direction.size(),
        x -> t.value().multiply(direction.get(x)).add(t.constant(from.re().get(x))));
  }

  /** A function of the kinematics as one of the parameter, on a real line. */
  RationalFunction restrict(RationalFunction function) {
    List<Rational> direction = direction();
    Ring both = kinematics.append(List.of(PARAMETER));
    RationalFunction value = function.in(both);
    for (int x = 0; x < direction.size(); x++) {
      if (value.dependsOn(x)) {
        RationalFunction way = both.variable(PARAMETER).multiply(direction.get(x));
        value = value.substitute(x, both.constant(from.re().get(x)).add(way));
      }
    }
    return value.in(parameter().ring());
  }

  /** The irreducible factors of some letters on a real line, each with the letters that have it. */
  Map<Polynomial, List<RationalFunction>> factors(List<RationalFunction> letters) {
    Map<Polynomial, List<RationalFunction>> factors = new TreeMap<>();
    for (RationalFunction letter : letters) {
      RationalFunction restricted = restrict(letter);
      if (!restricted.isConstant()) {
        for (Polynomial factor : restricted.factors().keySet()) {
          factors.computeIfAbsent(factor, key -> new ArrayList<>()).add(letter);
        }
      }
    }
    return factors;
  }
}
