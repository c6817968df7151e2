package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Series;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.lattice.DeligneLattice;
import org.epsfactor.connection.lattice.GlobalSections;
import org.epsfactor.connection.lattice.Obstruction;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;

/** The canonical masters of one diagonal block, from its local lattices. */
final class BlockBasis {
  private final LinearConnection block;
  private final Pencil pencil;
  private final Trace trace;
  private final Job job;

  /** The ray at a generic eps, and at the reference value. */
  private final Ray ray;

  private final Ray fixed;

  /** By place, lattices with simple poles on those two rays. */
  private final List<DeligneLattice> given;

  private final List<DeligneLattice> other;

  /** For each place, the distinct k of its exponents k/2 + b eps. */
  private final List<SortedSet<Integer>> steps;

  private BlockBasis(LinearConnection block, Rational reference, SplittableRandom random, Job job) {
    this.block = block;
    this.pencil = Pencil.of(block, random);
    this.trace = pencil.trace();
    this.job = job;
    this.ray = pencil.ray();
    this.fixed = pencil.ray(trace.constant(reference));
    this.given = fuchsian(ray);
    this.other = fuchsian(fixed);
    this.steps = Indices.map(given.size(), this::halfSteps);
  }

  /**
   * A basis with simple poles and exponents b eps. Where no such basis factorises eps, the block
   * may still be part of a larger system that has a dlog form.
   */
  record Found(DlogBasis frame, boolean isCanonical) {}

  /** Throws an {@link Obstruction} if it has none. */
  static Found of(LinearConnection block, Rational reference, SplittableRandom random, Job job) {
    BlockBasis basis;
    try {
      basis = new BlockBasis(block, reference, random, job);
    } catch (Obstruction e) {
      // This throws it again, if the reference value is not its cause.
      basis = new BlockBasis(block, Attempts.drawn(random), random, job);
      throw Attempts.special();
    }
    return block.size() == 1 ? new Found(basis.ofOneMaster(), true) : basis.find(random);
  }

  private SortedSet<Integer> halfSteps(int p) {
    String place = Obstruction.name(ray, p, block.ring());
    Optional<SortedSet<Integer>> own = given.get(p).halfSteps(other.get(p).witness());
    if (own.isEmpty()) {
      throw new Obstruction(
          "its exponents at " + place + " are not all k/2 + b*eps with integers k");
    }
    boolean moves = p > 0 && ray.letter(p).degree(block.eps()) > 0;
    if (moves
        && (own.get().stream().anyMatch(k -> k % 2 != 0)
            || !given.get(p).hasTraceOf(other.get(p)))) {
      throw new Obstruction("its solutions branch at " + place + ", which moves with eps");
    }
    return own.get();
  }

  private Found find(SplittableRandom random) {
    List<GlobalSections.Section> sections =
        new GlobalSections(ray, normal(given, other), job).find();
    List<SortedSet<Polynomial>> roots =
        sections.stream().map(GlobalSections.Section::root).toList();
    List<int[][]> wanted = samplesAt(fixed, other);
    List<int[][]> own = samples(ray, sections);
    Optional<int[]> similarity =
        new Similarity(trace, own, wanted, roots, false).solve(block.all(), job);
    if (similarity.isEmpty()) {
      Ray drawn = pencil.ray(trace.constant(Attempts.drawn(random)));
      Similarity again =
          new Similarity(trace, own, samplesAt(drawn, fuchsian(drawn)), roots, false);
      if (again.solve(block.all(), job).isPresent()) {
        throw Attempts.special();
      }
      Matrix<RationalFunction> unit = Matrix.identity(block.size(), block.ring().one());
      return new Found(new DlogBasis(rotation(sections, unit, random), roots), false);
    }
    Matrix<RationalFunction> atBase =
        Matrix.split(pencil.constants(similarity.get(), job), 1, block.size()).get(0);
    Matrix<RationalFunction> start = ShortColumns.normal(atBase, wanted, roots, block.variables());
    Matrix<RationalFunction> rotation =
        ShortColumns.normal(rotation(sections, start, random), wanted, roots, block.variables());
    return new Found(ShortColumns.sorted(new DlogBasis(rotation, roots)), true);
  }

  private Matrix<RationalFunction> rotation(
      List<GlobalSections.Section> sections,
      Matrix<RationalFunction> right,
      SplittableRandom random) {
    Matrix<PlaceValue> basis = columns(sections, pencil.target()).map(entry -> entry.get(0));
    return RecordedRotation.of(pencil, basis, right, (i, j) -> Optional.empty(), random, job);
  }

  /** The samples on a ray whose eps is a number, for a block that has sections at a generic one. */
  private List<int[][]> samplesAt(Ray at, List<DeligneLattice> lattices) {
    try {
      return samples(at, new GlobalSections(at, normal(lattices, given), job).find());
    } catch (Obstruction e) {
      throw Attempts.special();
    }
  }

  private List<DeligneLattice> fuchsian(Ray ray) {
    List<DeligneLattice> lattices = new ArrayList<>();
    for (Place place : ray.places()) {
      job.spend(
          Budget.PER_MODULAR_TERM * Math.pow(block.size(), 4) * place.degree() * place.degree());
      String name = Obstruction.name(ray, lattices.size(), block.ring());
      Optional<DeligneLattice> lattice =
          DeligneLattice.fuchsian(place, ray.eps(), ray.expand(block, place));
      lattices.add(lattice.orElseThrow(() -> Obstruction.irregular(name)));
    }
    return lattices;
  }

  /** Its rotation is a product of powers of letters. */
  private DlogBasis ofOneMaster() {
    RationalFunction factor = block.ring().one();
    SortedSet<Polynomial> root = new TreeSet<>();
    for (int p = 1; p < steps.size(); p++) {
      int twice = steps.get(p).first();
      factor = factor.multiply(block.ring().of(ray.letter(p)).pow(Math.floorDiv(twice + 1, 2)));
      if (twice % 2 != 0) {
        root.add(ray.letter(p));
      }
    }
    return new DlogBasis(Matrix.identity(1, factor), List.of(root));
  }

  private List<DeligneLattice.Normal> normal(
      List<DeligneLattice> own, List<DeligneLattice> witnesses) {
    return Indices.map(
        own.size(), p -> own.get(p).normalise(steps.get(p), witnesses.get(p).witness()));
  }

  private static Matrix<Series<PlaceValue>> columns(
      List<GlobalSections.Section> sections, Place place) {
    return Matrix.of(sections.stream().map(section -> section.at(place)).toList()).transpose();
  }

  /** The connection of the sections over eps, at as many points as it can have poles. */
  private List<int[][]> samples(Ray ray, List<GlobalSections.Section> sections) {
    List<int[][]> samples = new ArrayList<>();
    int scale = trace.power(ray.eps(), -1);
    // A letter that holds eps is no pole of a factorised form, and one more point sees if it is
    // left.
    int count = 2;
    for (int p = 1; p < ray.places().size(); p++) {
      count += ray.letter(p).degree(block.eps()) == 0 ? ray.places().get(p).degree() : 0;
    }
    for (int s = 0; s < count; s++) {
      Place point = Place.point(trace, trace.constant(1009 + s));
      Matrix<Series<PlaceValue>> basis = columns(sections, point);
      Matrix<PlaceValue> slope =
          Series.product(ray.expand(block, point), basis)
              .subtract(basis.map(Series::derivative))
              .map(entry -> entry.get(0));
      Matrix<PlaceValue> connection =
          basis.map(entry -> entry.get(0)).inverse(point.one()).multiply(slope);
      int[][] sample = new int[block.size()][block.size()];
      for (int i = 0; i < sample.length; i++) {
        SortedSet<Polynomial> root = sections.get(i).root();
        Series<PlaceValue> square = point.expand(ray.places(), p -> ray.order(root, p));
        PlaceValue ofRoot =
            square.get(1).divide(square.get(0)).scale(trace.constant(Rational.of(1, 2)));
        for (int j = 0; j < sample.length; j++) {
          sample[i][j] =
              connection.get(i, j).add(i == j ? ofRoot : point.zero()).scale(scale).get(0);
        }
      }
      samples.add(sample);
    }
    return samples;
  }
}
