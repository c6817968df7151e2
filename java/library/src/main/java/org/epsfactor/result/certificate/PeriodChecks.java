package org.epsfactor.result.certificate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Claims;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.expression.NamesInUse;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;

/**
 * The checks of a {@link Certificate} on the one-forms and the intersection matrices of a result.
 */
record PeriodChecks(WrittenRotation result, List<String> kinematics, Jets jets) {

  /** The sum of the forms along u times their matrices. It checks their letters too. */
  Matrix<Jet> sumOfForms() {
    Map<Cell, Jet> sum = new HashMap<>();
    for (WrittenPeriods.Form form : result.periods().forms()) {
      Jet value = jets.along(Jet::u, x -> jets.read(form.components().get(x)));
      form.letter().ifPresent(letter -> checkLetter(form.name(), letter, value));
      for (Map.Entry<Cell, String> entry : form.matrix().entrySet()) {
        Jet number = jets.read(entry.getValue());
        Claims.require(number.du().isZero(), "the matrix of %s is not constant", form.name());
        sum.merge(entry.getKey(), value.multiply(number), Jet::add);
      }
    }
    int size = result.size();
    return Matrix.of(size, size, (i, j) -> sum.getOrDefault(new Cell(i + 1, j + 1), jets.zero()));
  }

  private void checkLetter(String name, WrittenPeriods.Letter letter, Jet alongU) {
    Jet argument = jets.read(letter.argument());
    Jet factor = jets.read(letter.factor());
    Claims.require(
        factor.du().isZero()
            && !argument.value().isZero()
            && factor.multiply(argument.u()).value().equals(alongU.multiply(argument).value()),
        "%s is not the dlog of its letter",
        name);
  }

  /**
   * Each must be rational for J, and R must bring it to an invertible constant. It leaves eps at
   * this value.
   */
  void checkIntersections(Jet eps) {

    for (WrittenPeriods.Intersection one : result.periods().intersections()) {
      String place = "the intersection matrix of the masters " + one.masters();
      int size = one.masters().size();
      WrittenMatrix block =
          WrittenMatrix.of(
              size,
              (i, j) -> result.rotation().get(one.masters().get(i) - 1, one.masters().get(j) - 1));
      Claims.require(isRational(one.ofJ()), "%s is not rational", place);
      for (String text : one.ofK().entries()) {
        Claims.require(
            !NamesInUse.in(text).contains("eps") && jets.read(text).du().isZero(),
            "%s is not constant in the basis K",
            place);
      }
      jets.set("eps", eps.negate());
      Matrix<Jet> reflected = jets.read(block).transpose();
      jets.set("eps", eps);
      Matrix<Jet> constant = jets.read(one.ofK());
      Claims.require(jets.isInvertible(constant), "%s is singular", place);
      Matrix<Jet> rest =
          jets.read(block).multiply(constant).multiply(reflected).subtract(jets.read(one.ofJ()));
      Claims.require(rest.map(Jet::plain).isZero(), "%s is not R(eps) D R(-eps)^T", place);
    }
  }

  /** Whether it holds only the kinematics, eps, and abbreviations of the kinematics alone. */
  private boolean isRational(WrittenMatrix matrix) {
    Set<String> others = new HashSet<>();
    matrix.entries().forEach(text -> others.addAll(NamesInUse.in(text)));
    others.remove("eps");
    kinematics.forEach(others::remove);
    for (Definition f : result.functions()) {
      if (f.kind() == FunctionKind.VALUE
          && others.contains(f.name())
          && kinematics.containsAll(NamesInUse.in(f.expressions().get(0)))) {
        others.remove(f.name());
      }
    }
    return others.isEmpty();
  }
}
