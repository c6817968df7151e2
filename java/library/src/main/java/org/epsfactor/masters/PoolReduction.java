package org.epsfactor.masters;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.program.Program;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.reduce.family.Laporta;
import org.epsfactor.reduce.family.Learned;

/**
 * The pools of some sectors, reduced to the masters of the whole family.
 *
 * @param pools by sector, and empty for those that need none
 */
record PoolReduction(Trace trace, List<List<Member>> pools) {
  /** An integral, with the nodes of its coordinates. */
  record Member(IntegralSum sum, Tuple nodes) {}

  static PoolReduction of(
      Laporta laporta, List<IntegralSum> masters, List<List<IntegralSum>> given, Job job) {
    List<List<IntegralSum>> pools =
        given.stream().map(pool -> pool.stream().map(laporta::withoutZeros).toList()).toList();
    int size = masters.size();
    Learned learned =
        laporta.learn(Indices.concat(masters, pools.stream().flatMap(List::stream).toList()));
    Tuple nodes =
        Tuple.of(Elimination.coordinates(learned.trace(), learned.record(job), size, job));
    PrimitiveIterator.OfInt starts = IntStream.iterate(0, start -> start + size).iterator();
    Function<IntegralSum, Member> next =
        sum -> {
          int start = starts.nextInt();
          return new Member(sum, nodes.slice(start, start + size));
        };
    return new PoolReduction(
        learned.trace(), pools.stream().map(pool -> pool.stream().map(next).toList()).toList());
  }

  /** All coordinates, of one integral after the other. */
  Program program() {
    return trace.compile(
        pools.stream()
            .flatMap(List::stream)
            .flatMapToInt(member -> Arrays.stream(member.nodes.toArray()))
            .toArray());
  }

  /**
   * By sector, the integrals that tie with some masters. A function gives the coordinates in those.
   */
  List<Ties> ties(
      List<List<SectorMaster>> masters,
      BiFunction<Integer, Member, IntStream> onCut,
      Ring ring,
      Job job) {
    List<int[]> nodes =
        Indices.map(
            pools.size(),
            b -> pools.get(b).stream().flatMapToInt(member -> onCut.apply(b, member)).toArray());
    Iterator<Fraction> inEps =
        Reconstruction.inRegulator(
                trace.compile(nodes.stream().flatMapToInt(Arrays::stream).toArray()), job)
            .iterator();
    return Indices.map(
        pools.size(),
        b ->
            Ties.of(
                masters.get(b),
                pools.get(b).stream().map(Member::sum).toList(),
                Indices.map(nodes.get(b).length, k -> inEps.next()),
                Arrays.stream(nodes.get(b)).mapToLong(trace::value).toArray(),
                trace.field(),
                ring));
  }
}
