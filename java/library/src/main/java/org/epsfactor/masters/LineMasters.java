package org.epsfactor.masters;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Subspace;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.reduce.family.Learned;

/**
 * Masters of a sector in many variables, from the geometric ones on a {@link KinematicLine}. Those
 * fix the levels and the factors in eps, and integrals of the {@link SectorPool} that tie with them
 * take their place. So no image of an integral is worked out in all variables.
 */
record LineMasters(SectorCut cut, KinematicLine line, Job job) {
  /** Empty unless the pool spans. Symmetries may still relate the masters on the line. */
  Optional<List<SectorMaster>> tiedWith(List<SectorMaster> onLine) {
    int size = cut.size();
    List<Tuple> bare =
        onLine.stream()
            .flatMap(master -> master.sum().terms().keySet().stream())
            .distinct()
            .toList();
    List<IntegralSum> pool =
        new SectorPool(cut)
            .all().stream()
                .map(cut.laporta()::withoutZeros)
                .filter(
                    sum ->
                        sum.terms().keySet().stream()
                            .anyMatch(integral -> Family.sector(integral) == cut.sector()))
                .toList();
    List<IntegralSum> targets =
        Stream.of(cut.laportaMasters(), IntegralSum.each(bare, cut.ring()), pool)
            .flatMap(List::stream)
            .toList();
    Learned learned = UnluckyException.retry(() -> cut.learn(targets, job));
    Trace trace = new Trace(2, new SplittableRandom(size));
    int[] nodes =
        line.copy(
            learned.trace(),
            Elimination.coordinates(learned.trace(), learned.record(job), size, job),
            trace);
    Place numbers = Place.point(trace, Trace.ZERO);
    Matrix<PlaceValue> coefficients =
        Matrix.of(
            onLine.size(),
            bare.size(),
            (i, k) ->
                Optional.ofNullable(onLine.get(i).sum().terms().get(bare.get(k)))
                    .map(c -> numbers.of(trace.of(c)))
                    .orElse(numbers.zero()));
    Matrix<PlaceValue> masters =
        coefficients.multiply(
            Matrix.of(bare.size(), size, (k, j) -> numbers.of(nodes[k * size + j])));
    Subspace<PlaceValue> span = new Subspace<>();
    List<Integer> independent = Indices.where(onLine.size(), i -> span.add(masters.row(i)));
    if (independent.size() < size) {
      return Optional.empty();
    }
    Matrix<PlaceValue> offered =
        Matrix.of(pool.size(), size, (k, j) -> numbers.of(nodes[(bare.size() + k) * size + j]))
            .multiply(masters.select(independent, Indices.range(size)).inverse(numbers.one()));
    int[] coordinates = offered.entries().stream().mapToInt(entry -> entry.get(0)).toArray();
    List<SectorMaster> given = Indices.pick(onLine, independent);
    List<SectorMaster> chosen =
        Ties.of(
                given,
                pool,
                Reconstruction.inRegulator(trace.compile(coordinates), job),
                Arrays.stream(coordinates).mapToLong(trace::value).toArray(),
                trace.field(),
                cut.ring())
            .cheapest(i -> Integer.MAX_VALUE, k -> k)
            .masters();
    return Optional.of(chosen).filter(own -> Collections.disjoint(own, given));
  }
}
