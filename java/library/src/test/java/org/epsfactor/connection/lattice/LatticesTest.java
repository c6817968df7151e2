package org.epsfactor.connection.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.WITH_EPS;
import static org.epsfactor.connection.Systems.hidden;
import static org.epsfactor.connection.Systems.matrix;
import static org.epsfactor.connection.Systems.read;
import static org.epsfactor.connection.Systems.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Series;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;
import org.junit.jupiter.api.Test;

/** Deligne's lattice and its sections, for dlog forms behind known gauges. */
class LatticesTest {
  private static Pencil pencil(LinearConnection given) {
    return Pencil.of(given, new SplittableRandom(1));
  }

  private static Optional<DeligneLattice> fuchsian(LinearConnection given, Ray ray, int p) {
    Place place = ray.places().get(p);
    return DeligneLattice.fuchsian(place, ray.eps(), ray.expand(given, place));
  }

  private static DeligneLattice.Witness witness(LinearConnection given, Pencil pencil, int p) {
    return fuchsian(given, pencil.ray(pencil.trace().constant(Rational.of(1, 37))), p)
        .orElseThrow()
        .witness();
  }

  private static List<DeligneLattice.Normal> normal(
      LinearConnection given, Pencil pencil, Ray ray) {
    List<DeligneLattice.Normal> all = new ArrayList<>();
    for (int p = 0; p < ray.places().size(); p++) {
      DeligneLattice lattice = fuchsian(given, ray, p).orElseThrow();
      DeligneLattice.Witness witness = witness(given, pencil, p);
      all.add(lattice.normalise(lattice.halfSteps(witness).orElseThrow(), witness));
    }
    return all;
  }

  private static Optional<SortedSet<Integer>> halfSteps(String... rows) {
    LinearConnection given = system(WITH_EPS, rows);
    Pencil pencil = pencil(given);
    return fuchsian(given, pencil.ray(), 1).orElseThrow().halfSteps(witness(given, pencil, 1));
  }

  @Test
  void exponentsAreToldFromTheirMultiplesOfEps() {
    assertThat(halfSteps("(3+eps)/x, 0", "1/x, (2*eps-1/2)/x").orElseThrow())
        .containsExactly(-1, 6);
    assertThat(halfSteps("(1/3+eps)/x")).isEmpty();
  }

  @Test
  void anIrregularPointHasNoLattice() {
    LinearConnection given = system(WITH_EPS, "0, 1", "eps/x^3, 0");
    assertThat(fuchsian(given, pencil(given).ray(), 1)).isEmpty();
  }

  @Test
  void theNormalLatticeHasTheResidueOfTheHiddenForm() {
    LinearConnection given =
        hidden(system(WITH_EPS, "eps/x, 0", "0, (2*eps-1/2)/x"), "x^2, 1/x^3", "0, 1");
    Pencil pencil = pencil(given);
    DeligneLattice.Normal normal = normal(given, pencil, pencil.ray()).get(1);
    Matrix<Series<PlaceValue>> connection = normal.lattice().connection();
    assertThat(DeligneLattice.order(connection.entries(), 0)).isEqualTo(-1);
    assertThat(normal.odd().dimension()).isEqualTo(1);
    Trace trace = pencil.trace();
    PlaceValue determinant =
        connection.map(entry -> entry.get(-1)).determinant(normal.lattice().place().one());
    assertThat(trace.value(determinant.get(0)))
        .isEqualTo(trace.value(trace.of(read(WITH_EPS, "eps*(2*eps-1/2)"))));
  }

  @Test
  void theSectionsAreTheCanonicalMasters() {
    String[] gauge = {"x+eps, 1/x^2", "1, x-1"};
    LinearConnection given =
        hidden(system(WITH_EPS, "eps/x, eps/(x-1)", "eps/x, -2*eps/(x-1)"), gauge);
    Pencil pencil = pencil(given);
    Ray ray = pencil.ray();
    Place target = pencil.target();
    List<GlobalSections.Section> sections =
        new GlobalSections(ray, normal(given, pencil, ray), JOB).find();
    assertThat(sections).hasSize(2).allMatch(section -> section.root().isEmpty());
    Matrix<Series<PlaceValue>> columns =
        Matrix.of(sections.stream().map(section -> section.at(target)).toList()).transpose();
    Matrix<Series<PlaceValue>> constant =
        Series.product(matrix(WITH_EPS, gauge).map(entry -> ray.expand(entry, target)), columns);
    assertThat(constant.map(entry -> entry.get(1)).isZero()).isTrue();
    assertThat(new GlobalSections(ray, normal(given, pencil, ray), JOB).fastest()).isEmpty();
  }

  @Test
  void aHalfIntegerExponentPutsItsLetterUnderARoot() {
    LinearConnection given = system(WITH_EPS, "(eps+3/2)/x+eps/(x-1)");
    Pencil pencil = pencil(given);
    Ray ray = pencil.ray();
    assertThat(new GlobalSections(ray, normal(given, pencil, ray), JOB).find().get(0).root())
        .containsExactly(read(WITH_EPS, "x").numerator());
  }
}
