package org.epsfactor.rotation;

import java.util.List;
import java.util.stream.Stream;
import org.epsfactor.functions.Element;
import org.epsfactor.periods.Meaning;

/** What a result with periods holds beside its rotation and its factorised matrices. */
public record Periodic(
    List<OneForm> forms, List<Meaning> geometries, List<Intersection> intersections) {
  Periodic withoutIntersections() {
    return new Periodic(forms, geometries, List.of());
  }

  Stream<Element> elements() {
    return intersections.stream().flatMap(one -> one.constant().entries().stream());
  }
}
