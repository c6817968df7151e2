package org.epsfactor.connection.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.connection.place.PoleSum;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;

/**
 * The vectors that lie in a block's local lattices at all places of a ray, once they are divided by
 * a square root. In a polylogarithmic block they are as many as its masters, and are the columns of
 * its rotation, up to a matrix that is free of the kinematics.
 */
public record GlobalSections(Ray ray, List<DeligneLattice.Normal> lattices, int size, Job job) {
  /** Each letter at which only some exponents are half-integers doubles the roots to try. */
  private static final int MOST_OPEN_LETTERS = 12;

  /** A vector by its components, each a node plus poles, and the letters under its root. */
  public record Section(SortedSet<Polynomial> root, List<Integer> atBase, List<PoleSum> poles) {
    public List<Series<PlaceValue>> at(Place place) {
      return Indices.map(
          atBase.size(), a -> poles.get(a).at(place).add(place.constant(place.of(atBase.get(a)))));
    }
  }

  /** One term of the ansatz: a pole in one component. The constants come before all of them. */
  private record Unknown(int component, Place.Pole pole) {}

  public GlobalSections(Ray ray, List<DeligneLattice.Normal> lattices, Job job) {
    this(ray, lattices, lattices.get(0).lattice().connection().rows(), job);
  }

  /**
   * Those of each root are in echelon form at the base, so they are the same on all rays through
   * it.
   */
  public List<Section> find() {
    List<Section> found = new ArrayList<>();
    for (SortedSet<Polynomial> root : roots()) {
      if (IntStream.range(0, lattices.size()).allMatch(p -> hasRoom(root, p, found))) {
        found.addAll(sections(root, 0));
      }
    }
    List<long[]> atBase =
        found.stream().map(s -> s.atBase.stream().mapToLong(ray.trace()::value).toArray()).toList();
    int rank = Span.of(ray.trace().field(), size, atBase).dimension();
    if (rank < size || found.size() > size) {
      throw new Obstruction(
          "the combinations with exponents b*eps at all its singular points span "
              + rank
              + " of its "
              + size
              + " masters");
    }
    return found;
  }

  /**
   * The section that falls fastest at infinity, if it is the only such and falls faster than a
   * canonical master would. A polylogarithmic block has none.
   */
  public Optional<Section> fastest() {
    List<Section> best = List.of();
    int excess = 1;
    for (SortedSet<Polynomial> root : roots()) {
      List<Section> found = sections(root, excess);
      while (!found.isEmpty()) {
        best = found;
        excess++;
        found = sections(root, excess);
      }
    }
    return best.size() == 1 ? Optional.of(best.get(0)) : Optional.empty();
  }

  /** The letters that can stand under the root of a section. */
  private List<SortedSet<Polynomial>> roots() {
    List<Integer> open =
        IntStream.range(1, lattices.size()).filter(p -> odd(p) % size != 0).boxed().toList();
    if (open.size() > MOST_OPEN_LETTERS) {
      throw new ComputationException(
          "there are more than 2^" + MOST_OPEN_LETTERS + " square roots to try");
    }
    List<SortedSet<Polynomial>> roots = new ArrayList<>();
    for (int choice = 0; choice < 1 << open.size(); choice++) {
      SortedSet<Polynomial> root = new TreeSet<>();
      for (int p = 1; p < lattices.size(); p++) {
        if (odd(p) == size || (open.contains(p) && (choice >> open.indexOf(p) & 1) != 0)) {
          root.add(ray.letter(p));
        }
      }
      roots.add(root);
    }
    return roots;
  }

  private int odd(int place) {
    return lattices.get(place).odd().dimension();
  }

  /** Whether the place has an exponent left of the parity that this root needs. */
  private boolean hasRoom(SortedSet<Polynomial> root, int place, List<Section> found) {
    int parity = ray.order(root, place) & 1;
    long taken = found.stream().filter(s -> (ray.order(s.root, place) & 1) == parity).count();
    return taken < (parity == 1 ? odd(place) : size - odd(place));
  }

  /** Those that fall this many half steps faster at infinity. */
  private List<Section> sections(SortedSet<Polynomial> root, int excess) {
    List<Unknown> unknowns = new ArrayList<>();
    for (int p = 0; p < lattices.size(); p++) {
      DeligneLattice lattice = lattices.get(p).lattice();
      int least = Math.floorDiv(ray.order(root, p), 2);
      for (int a = 0; a < size; a++) {
        int lowest = DeligneLattice.order(lattice.forward().row(a), -least);
        for (int order = 1; order <= -lowest - least; order++) {
          for (int power = 0; power < lattice.place().degree(); power++) {
            unknowns.add(new Unknown(a, new Place.Pole(lattice.place(), power, order)));
          }
        }
      }
    }
    job.spend(Budget.PER_SERIES_PRODUCT * Math.pow(size + unknowns.size(), 3));
    Rows conditions = new Rows();
    for (int p = 0; p < lattices.size(); p++) {
      require(lattices.get(p), ray.order(root, p) + (p == 0 ? excess : 0), unknowns, conditions);
    }
    int width = size + unknowns.size();
    int[] solution =
        Elimination.dense(Elimination.solve(ray.trace(), conditions, width, job), width);
    return IntStream.range(0, width)
        .filter(free -> solution[free * width + free] == Trace.ONE)
        .mapToObj(free -> section(root, unknowns, k -> solution[k * width + free]))
        .toList();
  }

  private Section section(
      SortedSet<Polynomial> root, List<Unknown> unknowns, IntUnaryOperator value) {
    List<PoleSum> poles = Indices.map(size, a -> new PoleSum(new ArrayList<>(), new ArrayList<>()));
    for (int k : Indices.where(unknowns.size(), u -> value.applyAsInt(size + u) != Trace.ZERO)) {
      PoleSum own = poles.get(unknowns.get(k).component);
      own.poles().add(unknowns.get(k).pole);
      own.nodes().add(value.applyAsInt(size + k));
    }
    return new Section(root, Indices.map(size, value::applyAsInt), poles);
  }

  /**
   * In the local basis, a vector must vanish to half the order of the root's square. If that order
   * is odd, half an order less will do along the directions with exponents b eps - 1/2.
   */
  private void require(
      DeligneLattice.Normal normal, int twice, List<Unknown> unknowns, Rows conditions) {
    Place place = normal.lattice().place();
    Matrix<Series<PlaceValue>> backward = normal.lattice().backward();
    List<List<Series<PlaceValue>>> images = new ArrayList<>(backward.transpose().toLists());
    for (Unknown unknown : unknowns) {
      images.add(Vectors.scale(backward.column(unknown.component), place.expand(unknown.pole)));
    }
    int bound = Math.floorDiv(twice + 1, 2);
    int lowest = DeligneLattice.order(images.stream().flatMap(List::stream).toList(), bound);
    for (int order = lowest; order < bound; order++) {
      int power = order;
      boolean last = order == bound - 1 && twice % 2 != 0;
      List<List<PlaceValue>> terms =
          images.stream()
              .map(image -> image.stream().map(entry -> entry.get(power)).toList())
              .map(vector -> last ? normal.odd().reduce(vector) : vector)
              .toList();
      for (int at = 0; at < size * place.degree(); at++) {
        for (int k = 0; k < terms.size(); k++) {
          conditions.term(k, terms.get(k).get(at % size).get(at / size));
        }
        conditions.endUnlessEmpty();
      }
    }
  }
}
