package org.epsfactor.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.family.Laporta;
import org.epsfactor.family.Learned;
import org.epsfactor.family.RegulatedFamily;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Span;
import org.epsfactor.input.Listed;
import org.epsfactor.input.Unknown;
import org.epsfactor.program.Rows;
import org.epsfactor.result.Derivatives;
import org.epsfactor.runtime.Job;

/**
 * A basis of integrals whose derivatives reduce to itself, with that reduction learned. It starts
 * from the user's masters. Whatever Laporta masters their derivatives need besides are added, and
 * their derivatives are reduced in turn, until nothing new comes.
 */
public record ClosedBasis(List<Unknown> names, Learned learned, List<String> notes) {
  /** The basis also spans all masters in and below the sectors {@code tops}. */
  public static ClosedBasis of(RegulatedFamily family, List<Listed> preferred, List<Integer> tops) {
    ListedIntegrals lists = new ListedIntegrals(family);
    Map<Unknown, Listed> given = lists.name(preferred);
    List<Unknown> names = new ArrayList<>(given.keySet());
    List<IntegralSum> basis = new ArrayList<>(lists.sums(given.values()));
    Laporta laporta = family.laporta();
    List<IntegralSum> more = lists.alone(laporta.masters(tops));
    while (true) {
      Learned learned =
          laporta.learn(
              Stream.concat(family.withDerivatives(basis).stream(), more.stream()).toList());
      ListedIntegrals.requireIndependent(given, learned);
      List<Tuple> missing = missing(learned, basis.size());
      if (missing.isEmpty()) {
        return new ClosedBasis(names, learned, family.notes(laporta));
      }
      missing.forEach(integral -> names.add(lists.named(integral)));
      basis.addAll(lists.alone(missing));
    }
  }

  /**
   * None if the first targets span all. Else the masters that complete them to all that are met.
   */
  private static List<Tuple> missing(Learned learned, int size) {
    List<Tuple> masters = learned.masters();
    PrimeField field = learned.trace().field();
    List<long[]> coordinates = learned.coordinates();
    if (Span.of(field, masters.size(), coordinates).dimension() == size) {
      return List.of();
    }
    Span span = Span.of(field, masters.size(), coordinates.subList(0, size));
    List<long[]> units = new Span(field, masters.size()).kernel();
    return IntStream.range(0, masters.size())
        .filter(k -> span.add(units.get(k)))
        .mapToObj(masters::get)
        .toList();
  }

  /** Reconstructs the matrices, and certifies them. */
  public Derivatives reconstruct(RegulatedFamily family, Job job) {
    Ring ring = family.ring();
    int size = names.size();
    Rows targets = learned.targets().select(IntStream.range(0, size * ring.size()).toArray());
    List<SortedMap<Integer, RationalFunction>> rows =
        LinearSolution.of(learned.trace(), learned.equations(), targets, size, ring, job);
    List<Matrix<RationalFunction>> matrices = new ArrayList<>();
    for (int x = 0; x < ring.size() - 1; x++) {
      int first = x * size;
      matrices.add(
          Matrix.of(size, size, (i, j) -> rows.get(first + i).getOrDefault(j, ring.zero())));
    }
    return new Derivatives(names, family.family().ring().names(), matrices, notes);
  }
}
