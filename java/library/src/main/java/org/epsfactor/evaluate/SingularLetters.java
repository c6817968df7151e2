package org.epsfactor.evaluate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.evaluate.flow.Symanzik;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenPoles;
import org.epsfactor.result.WrittenRotation;

/**
 * The irreducible polynomials at whose zeros a result may be singular. Those of the masters are the
 * poles of J's equation and of F. In a compact result, K takes the place of J. The rotation may add
 * others.
 */
record SingularLetters(List<RationalFunction> ofMasters, List<RationalFunction> all) {
  static SingularLetters of(
      WrittenEquation equation, WrittenRotation result, Symanzik symanzik, Ring ring) {
    Set<RationalFunction> letters =
        new LinkedHashSet<>(
            equation.compact()
                ? WrittenPoles.letters(result, ring)
                : WrittenPoles.of(WrittenPoles.entries(equation.connection()), ring));
    for (RationalFunction c : symanzik.coefficients()) {
      c.poles().keySet().forEach(pole -> letters.add(ring.of(pole)));
    }
    List<RationalFunction> own = List.copyOf(letters);
    letters.addAll(WrittenPoles.letters(result, ring));
    return new SingularLetters(own, List.copyOf(letters));
  }

  /** Those of the masters that are zero at a point. */
  List<RationalFunction> vanishing(Kinematics point) {
    return ofMasters.stream().filter(point::isZeroOf).toList();
  }

  /** The most bits that cancel in a letter at a point. Rounding moves its zero by that many. */
  int cancelling(Kinematics point) {
    return all.stream().mapToInt(point::cancelling).max().orElse(0);
  }
}
