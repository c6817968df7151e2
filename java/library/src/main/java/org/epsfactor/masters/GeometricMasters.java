package org.epsfactor.masters;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.ComputationException;
import org.epsfactor.twist.Cohomology;
import org.epsfactor.twist.MinimalTwist;
import org.epsfactor.twist.baikov.Representation;
import org.epsfactor.twist.order.TwistMasters;

/**
 * Masters of a sector by the paper's method, from one Baikov representation: the twist's masters in
 * the geometric order, and then their pre-images, with more dots until those span the sector.
 */
record GeometricMasters(SectorCut cut, Job job) {
  /** The representation does not serve for this sector. */
  static final class Unfit extends ComputationException {
    private static final long serialVersionUID = 1;

    Unfit(String message) {
      super(message);
    }
  }

  /** Each dot deepens the truncation, so past this another representation is tried. */
  private static final int MOST_DOTS = 3;

  /**
   * The images of integrals may deepen the truncation to this many forms, or to four times its
   * least size. That takes about a second.
   */
  private static final double FORMS_FOR_IMAGES = 20_000;

  /** With this many kinematic variables, the order of a large cut is found on a line. */
  private static final int MANY_VARIABLES = 4;

  /** A smaller sector is cheap in any case, and its pre-images are good beyond the cut. */
  private static final int MANY_MASTERS = 3;

  CutBasis find(Representation representation) {
    if (representation.n() == 0) {
      List<SectorMaster> only =
          cut.independent(List.of(PreImages.ofPoint(representation, cut.ring())), job);
      requireAll(only.size());
      return new CutBasis(only, false);
    }
    // Two dots often give the simplest pre-images, but in three variables they need a deep
    // truncation. On many lines they are dear, and of no use: pure integrals have about two powers
    // a loop.
    boolean twoDots =
        representation.n() <= 2 && Integer.bitCount(cut.sector()) <= 2 * cut.lines().loops() + 2;
    return onLine(representation)
        .orElseGet(
            () ->
                inCohomology(
                    representation,
                    twoDots ? 2 : 1,
                    (best, masters) -> exactly(best, masters.completed())));
  }

  /** In many variables, the exact images of the integrals of a large cut take minutes. */
  private Optional<CutBasis> onLine(Representation representation) {
    int variables = cut.lines().ring().size();
    if (variables < MANY_VARIABLES || representation.n() < 2 || cut.size() < MANY_MASTERS) {
      return Optional.empty();
    }
    KinematicLine line = KinematicLine.random(variables, new SplittableRandom(cut.sector()));
    BiFunction<PreImages, TwistMasters, Optional<Optional<CutBasis>>> tied =
        (best, masters) ->
            Optional.of(
                new LineMasters(cut, line, job)
                    .tiedWith(best.invert(line.of(cut.ring()), job))
                    .map(found -> new CutBasis(found, masters.completed())));
    return representation
        .in(line.of(cut.lines()), line::of)
        .flatMap(own -> inCohomology(own, 0, tied));
  }

  /** Empty unless the pre-images span the sector. */
  private Optional<CutBasis> exactly(PreImages best, boolean completed) {
    List<SectorMaster> geometric = best.invert(cut.ring(), job);
    List<SectorMaster> independent = cut.independent(geometric, job);
    return independent.size() < cut.size()
        ? Optional.empty()
        : Optional.of(
            new CutBasis(
                new SimplerMasters(cut, job)
                    .choose(independent, () -> best.single(geometric, cut.ring())),
                completed));
  }

  /** What a step makes of the pre-images with the fewest dots that it takes. */
  private <T> T inCohomology(
      Representation representation,
      int dots,
      BiFunction<PreImages, TwistMasters, Optional<T>> step) {
    MinimalTwist twist = representation.twist();
    int deepest =
        Cohomology.deepestWithin(
            twist, Math.max(FORMS_FOR_IMAGES, 4 * Cohomology.leastForms(twist)));
    List<Candidates> sets =
        Stream.concat(Stream.of(representation), representation.twoDimensionsLess().stream())
            .map(one -> new Candidates(one, twist, deepest, job))
            .toList();
    return TwistMasters.inCohomology(
        twist,
        job,
        (cohomology, random) -> {
          requireAll(cohomology.dimension());
          TwistMasters masters = TwistMasters.of(cohomology, List.of(), true, true, random, job);
          if (masters.unsettled().isPresent()) {
            throw new Unfit(masters.unsettled().get());
          }
          return preImages(cohomology, masters, sets, dots, step);
        });
  }

  private void requireAll(int found) {
    if (found < cut.size()) {
      throw new Unfit("it has " + found + " of the " + cut.size() + " masters");
    }
  }

  private <T> T preImages(
      Cohomology cohomology,
      TwistMasters masters,
      List<Candidates> sets,
      int fewest,
      BiFunction<PreImages, TwistMasters, Optional<T>> step) {
    for (int dots = fewest; dots <= (fewest == 0 ? 1 : MOST_DOTS); dots++) {
      PreImages best =
          PreImages.best(cohomology, masters, dots == 0 ? sets.subList(0, 1) : sets, dots, job);
      Optional<T> found = best.count() >= cut.size() ? step.apply(best, masters) : Optional.empty();
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw new Unfit("its pre-images do not span the sector");
  }
}
