package org.epsfactor.epsform;

import java.util.List;
import java.util.stream.Stream;
import org.epsfactor.epsform.dlog.LetterForm;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.periods.GeometryDescription;
import org.epsfactor.epsform.periods.Intersection;

/** What a result with periods holds beside its rotation and its factorised matrices. */
public record PeriodData(
    List<OneForm> forms, List<GeometryDescription> geometries, List<Intersection> intersections) {
  /** For masters J that are no longer those of the intersection matrices. */
  PeriodData withoutIntersections() {
    return new PeriodData(forms, geometries, List.of());
  }

  Stream<Element> elements() {
    return Stream.concat(
        intersections.stream().flatMap(one -> one.constant().entries().stream()),
        forms.stream().flatMap(form -> form.letter().stream()).flatMap(LetterForm::elements));
  }
}
