package org.epsfactor.pipeline;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.baikov.AbsolutePrefactor;
import org.epsfactor.baikov.Representation;
import org.epsfactor.baikov.Routing;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.family.Family;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Span;
import org.epsfactor.linear.Job;
import org.epsfactor.twist.Cohomology;
import org.epsfactor.twist.Exponent;
import org.jspecify.annotations.Nullable;

/**
 * Finds the masters of one sector: it tries representations, fewest variables first, until their
 * pre-images span it.
 */
final class SectorSearch {
  /** Further routings with the same faults rarely help, and completion is the fallback. */
  private static final int MOST_REPRESENTATIONS = 6;

  private final int sector;
  private final List<Tuple> laporta;
  private final Ring ring;
  private final Job job;

  /**
   * The factor on Laporta masters. With none, their couplings would need functions to mend the
   * powers of eps.
   */
  private final RationalFunction fallback;

  private final Iterator<Representation> representations;
  private @Nullable Representation current;
  private int dots;
  private List<PreImages.Master> proposal = List.of();
  private boolean settled;

  SectorSearch(
      Family family,
      List<Tuple> laporta,
      List<Routing> routings,
      Exponent dimension,
      Ring ring,
      Job job) {
    this.sector = Family.sector(laporta.get(0));
    this.laporta = laporta;
    this.ring = ring;
    this.job = job;
    this.fallback =
        routings.stream()
            .findFirst()
            .map(routing -> AbsolutePrefactor.withoutNullLegs(family, routing, dimension, ring))
            .orElse(ring.one());
    this.representations =
        routings.stream()
            .map(routing -> Representation.of(family, sector, routing, dimension))
            .filter(Optional::isPresent)
            .map(Optional::orElseThrow)
            .limit(MOST_REPRESENTATIONS)
            .iterator();
  }

  int sector() {
    return sector;
  }

  boolean isSettled() {
    return settled;
  }

  /** The proposed masters, or the final ones once settled. */
  List<PreImages.Master> masters() {
    return proposal;
  }

  /** The representation that gave the masters; empty if none did. */
  Optional<Representation> representation() {
    return Optional.ofNullable(current);
  }

  /** Makes the next proposal. When none is left, it settles for the Laporta masters. */
  void propose() {
    do {
      if (current == null || dots == 3 || current.n() == 0) {
        current = representations.hasNext() ? representations.next() : null;
        // Two dots often give the simplest pre-images, but in three variables they need a deep
        // truncation.
        dots = current != null && current.n() <= 2 ? 1 : 0;
      }
      if (current == null) {
        proposal =
            laporta.stream()
                .map(
                    integral ->
                        new PreImages.Master(IntegralSum.of(integral, fallback), 0, Map.of()))
                .toList();
        settled = true;
        return;
      }
      try {
        proposal = PreImages.of(current, ++dots, ring, job);
      } catch (InvalidInputException | Cohomology.Degenerate unusable) {
        proposal = List.of();
        dots = 3;
      }
    } while (proposal.size() < laporta.size());
  }

  /**
   * Takes the proposal's normal forms in this sector. A symmetry relation eliminates its master of
   * highest level.
   */
  void judge(List<long[]> normalForms, PrimeField field) {
    Span span = new Span(field, normalForms.get(0).length);
    List<PreImages.Master> independent =
        IntStream.range(0, proposal.size())
            .filter(i -> span.add(normalForms.get(i)))
            .mapToObj(proposal::get)
            .toList();
    settled = independent.size() == laporta.size();
    proposal = independent;
  }
}
