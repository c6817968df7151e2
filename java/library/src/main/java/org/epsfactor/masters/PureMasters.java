package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.connection.ProbedConnection;
import org.epsfactor.connection.place.Place;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.reconstruct.Samples;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.DlogPart;
import org.epsfactor.epsform.dlog.ProbedRotation;
import org.epsfactor.reduce.family.IntegralSum;

/**
 * Canonical masters as short sums of integrals, with coefficients that are free of eps. In the
 * masters J they are long, since the terms of their numerators reduce with long coefficients. So
 * each is written in its sector's pool first, by linear algebra at a few values of eps, and only
 * those coefficients are reconstructed from the rays.
 *
 * <p>Canonical masters of lower sectors may stand in such a sum too. They are left out, since the
 * rotation finds them again at little cost.
 */
record PureMasters(PoolReduction pools, List<SectorCut> cuts, List<List<Integer>> blocks, Job job) {
  /** With higher coefficients, the sums would be no better than the masters that they replace. */
  private static final int HIGHEST_DEGREE = 8;

  /**
   * A sum with its factor in eps, by the nodes of its coordinates. A lower canonical master has no
   * sum.
   */
  private record Term(Optional<IntegralSum> sum, Tuple nodes) {}

  /**
   * The new masters of a block are these constant sums of some rows. See {@link FewTerms.Found}.
   */
  private record Problem(
      int block,
      List<Tuple> rows,
      List<List<Rational>> shifts,
      List<Term> terms,
      List<Cell> coordinates) {
    List<Tuple> wanted(Trace trace) {
      List<Tuple> wanted = new ArrayList<>();
      for (List<Rational> shift : shifts) {
        int[] sum = new int[rows.get(0).size()];
        Indices.where(rows.size(), k -> !shift.get(k).isZero())
            .forEach(
                k ->
                    Arrays.setAll(
                        sum,
                        j -> trace.fma(trace.constant(shift.get(k)), rows.get(k).get(j), sum[j])));
        wanted.add(Tuple.of(sum));
      }
      return wanted;
    }
  }

  /**
   * New masters for those of some blocks that their pools give. Each block has the heights of its
   * pool.
   */
  Map<Integer, List<SectorMaster>> of(
      ProbedConnection system,
      List<List<SectorMaster>> given,
      Map<Integer, List<Integer>> heights) {
    return DlogPart.probed(system, blocks, job)
        .map(rotation -> UnluckyException.retry(() -> of(rotation, system.ring(), given, heights)))
        .orElse(Map.of());
  }

  private Map<Integer, List<SectorMaster>> of(
      ProbedRotation rotation,
      Ring ring,
      List<List<SectorMaster>> given,
      Map<Integer, List<Integer>> heights) {
    job.stage("writing the canonical masters in few integrals");
    Trace trace = rotation.on().trace();
    List<Integer> masters = rotation.masters();
    int size = blocks.stream().mapToInt(List::size).sum();
    Matrix<PlaceValue> inverse = rotation.values().inverse(Place.point(trace, Trace.ZERO).one());
    Map<Integer, Tuple> canonical = new TreeMap<>();
    for (int i : Indices.range(masters.size())) {
      int[] row = new int[size];
      IntStream.range(0, masters.size())
          .forEach(j -> row[masters.get(j)] = inverse.get(i, j).get(0));
      canonical.put(masters.get(i), Tuple.of(row));
    }
    Map<Integer, List<List<Term>>> offers = offers(rotation, ring, given, heights);
    List<Tuple> all = new ArrayList<>(canonical.values());
    offers
        .values()
        .forEach(tiers -> tiers.forEach(tier -> tier.forEach(term -> all.add(term.nodes))));
    FewTerms sparse = new FewTerms(rotation.on(), all, ring.size(), job);
    List<Integer> treated = List.copyOf(offers.keySet());
    List<Optional<Problem>> problems =
        Indices.map(
            treated.size(),
            k ->
                problem(
                    treated.get(k),
                    canonical,
                    Objects.requireNonNull(offers.get(treated.get(k))),
                    sparse));
    List<Problem> solvable = problems.stream().flatMap(Optional::stream).toList();
    return solvable.isEmpty() ? Map.of() : solved(solvable, rotation, ring, given);
  }

  private Optional<Problem> problem(
      int b, Map<Integer, Tuple> canonical, List<List<Term>> tiers, FewTerms sparse) {
    List<Integer> block = blocks.get(b);
    List<Tuple> lower =
        canonical.entrySet().stream()
            .filter(row -> row.getKey() < block.get(0))
            .map(Map.Entry::getValue)
            .toList();
    List<Term> terms =
        Stream.of(
                tiers.get(0),
                lower.stream().map(row -> new Term(Optional.empty(), row)).toList(),
                tiers.get(1))
            .flatMap(List::stream)
            .distinct()
            .toList();
    List<Tuple> rows = Indices.concat(lower, block.stream().map(canonical::get).toList());
    return sparse
        .of(rows, block.size(), terms.stream().map(Term::nodes).toList())
        .map(
            found ->
                new Problem(
                    b,
                    rows,
                    found.sums(),
                    Indices.pick(terms, found.terms()),
                    found.coordinates()));
  }

  /**
   * By block, the terms that come before the lower canonical masters, and those that come after.
   * Their factors in eps make them free of it on the cut, where the numerators share one.
   */
  private Map<Integer, List<List<Term>>> offers(
      ProbedRotation rotation,
      Ring ring,
      List<List<SectorMaster>> given,
      Map<Integer, List<Integer>> heights) {
    Trace reduction = pools.trace();
    List<Matrix<PlaceValue>> frames = new ArrayList<>();
    Place numbers = Place.point(reduction, Trace.ZERO);
    for (List<Integer> block : blocks) {
      List<Integer> own =
          block.stream().map(rotation.masters()::indexOf).filter(i -> i >= 0).toList();
      frames.add(
          rotation
              .diagonal()
              .select(own, own)
              .map(entry -> entry.isZero() ? numbers.zero() : numbers.of(reduction.of(entry))));
    }
    IntPredicate wanted = b -> heights.containsKey(b) && frames.get(b).rows() > 0;
    PoolReduction some =
        new PoolReduction(
            reduction,
            Indices.map(blocks.size(), b -> wanted.test(b) ? pools.pools().get(b) : List.of()));
    List<Ties> ties =
        some.ties(
            given.stream()
                .map(
                    own ->
                        own.stream()
                            .map(master -> new SectorMaster(master.sum(), 0, Optional.empty()))
                            .toList())
                .toList(),
            (b, member) ->
                Matrix.of(
                        1,
                        blocks.get(b).size(),
                        (i, j) -> numbers.of(member.nodes().get(blocks.get(b).get(j))))
                    .multiply(frames.get(b))
                    .entries()
                    .stream()
                    .mapToInt(entry -> entry.get(0)),
            ring,
            job);
    Trace trace = rotation.on().trace();
    Map<Integer, List<List<Term>>> offers = new TreeMap<>();
    List<PoolReduction.Member> members = some.pools().stream().flatMap(List::stream).toList();
    int size = blocks.stream().mapToInt(List::size).sum();
    Tuple copies =
        Tuple.of(
            trace.copy(
                reduction,
                members.stream()
                    .flatMapToInt(member -> Arrays.stream(member.nodes().toArray()))
                    .toArray(),
                trace::input));
    for (int b = 0, first = 0; b < blocks.size(); first += some.pools().get(b++).size()) {
      List<PoolReduction.Member> pool = some.pools().get(b);
      int start = first;
      BiFunction<Integer, RationalFunction, Term> term =
          (k, factor) -> {
            int scale = trace.of(factor);
            return new Term(
                Optional.of(pool.get(k).sum().times(factor)),
                Tuple.generate(
                    size, j -> trace.multiply(scale, copies.get((start + k) * size + j))));
          };
      if (wanted.test(b)) {
        offers.put(
            b,
            tiers(
                ties.get(b),
                Objects.requireNonNull(heights.get(b)),
                new SectorPool(cuts.get(b)),
                term));
      }
    }
    return offers;
  }

  private static List<List<Term>> tiers(
      Ties ties,
      List<Integer> heights,
      SectorPool sector,
      BiFunction<Integer, RationalFunction, Term> term) {
    List<Ties.Offer> rising =
        ties.offers().stream()
            .sorted(
                Comparator.comparing(
                    offer -> Tuple.of(heights.get(offer.index()), offer.sum().weight())))
            .toList();
    int plain = sector.withoutDots();

    Span taken = new Span(ties.field(), ties.masters().size());
    List<Ties.Offer> pure =
        rising.stream()
            .filter(offer -> heights.get(offer.index()) == 0 && taken.add(offer.coordinates()))
            .toList();
    Function<Stream<Ties.Offer>, List<Term>> terms =
        some -> some.map(offer -> term.apply(offer.index(), offer.factor())).toList();
    List<Term> numerators =
        ties.offers().stream()
            .filter(offer -> offer.index() < plain)
            .findFirst()
            .map(offer -> Indices.map(plain, k -> term.apply(k, offer.factor())))
            .orElse(List.of());
    List<Term> dotted = terms.apply(pure.stream().filter(offer -> offer.index() >= plain));
    List<Ties.Offer> single =
        rising.stream()
            .filter(
                offer ->
                    offer.sum().terms().size() == 1
                        && heights.get(offer.index()) <= LowMasters.LOW
                        && taken.add(offer.coordinates()))
            .toList();
    if (taken.dimension() < ties.masters().size()) {
      // A product mu before the monomials would push out one of them, and its minor would be a
      // pole.
      return List.of(Indices.concat(dotted, numerators), terms.apply(rising.stream()));
    }
    List<Term> linear = numerators.subList(0, Math.min(numerators.size(), sector.linear()));
    return List.of(
        Stream.of(terms.apply(pure.stream()), linear, terms.apply(single.stream()))
            .flatMap(List::stream)
            .toList(),
        Indices.concat(numerators, terms.apply(rising.stream())));
  }

  private Map<Integer, List<SectorMaster>> solved(
      List<Problem> problems, ProbedRotation rotation, Ring ring, List<List<SectorMaster>> given) {
    // By value of eps and node.
    Map<Cell, Integer> fed = new LinkedHashMap<>();
    for (Problem problem : problems) {
      for (Tuple row :
          Indices.concat(
              problem.wanted(rotation.on().trace()),
              problem.terms.stream().map(Term::nodes).toList())) {
        problem.coordinates.forEach(
            at -> fed.putIfAbsent(new Cell(at.row(), row.get(at.column())), fed.size()));
      }
    }
    int[] nodes = fed.keySet().stream().mapToInt(Cell::column).distinct().sorted().toArray();
    int variables = ring.size() - 1;
    Samples samples =
        new Samples(
            rotation.on().box(nodes, job),
            fed.keySet().stream()
                .map(at -> new Cell(at.row(), Arrays.binarySearch(nodes, at.column())))
                .toList(),
            (field, point, k) ->
                LongStream.concat(Arrays.stream(point), LongStream.of(FewTerms.eps(k))).toArray(),
            job);
    FedTrace on = FedTrace.of(new Trace(variables, new SplittableRandom(0x9e3)), samples.box());
    Place numbers = Place.point(on.trace(), Trace.ZERO);
    IntList outputs = new IntList();
    for (Problem problem : problems) {
      Function<List<Tuple>, Matrix<PlaceValue>> columns =
          rows ->
              Matrix.of(
                  problem.coordinates.size(),
                  rows.size(),
                  (c, k) -> {
                    Cell at = problem.coordinates.get(c);
                    return numbers.of(
                        on.fed(
                            Objects.requireNonNull(
                                fed.get(new Cell(at.row(), rows.get(k).get(at.column()))))));
                  });
      Matrix<PlaceValue> weights =
          columns
              .apply(problem.terms.stream().map(Term::nodes).toList())
              .solve(columns.apply(problem.wanted(rotation.on().trace())), numbers.one());
      for (Cell at : Indices.cells(problem.shifts.size(), problem.terms.size())) {
        outputs.add(
            problem.terms.get(at.column()).sum.isEmpty()
                ? Trace.ZERO
                : weights.get(at.column(), at.row()).get(0));
      }
    }
    int[] wanted = outputs.toArray();
    int highest =
        Reconstruction.onLine(on.box(wanted, job), variables, job).stream()
            .mapToInt(f -> f.numerator().degree())
            .max()
            .orElseThrow();
    if (highest > HIGHEST_DEGREE) {
      return Map.of();
    }
    Ring kinematics = ring.with(ring.names().subList(0, variables));
    List<Polynomial> letters =
        rotation.letters().stream()
            .filter(letter -> letter.degree(variables) == 0)
            .map(letter -> ring.of(letter).in(kinematics).numerator())
            .toList();
    return masters(problems, Reconstruction.of(on, wanted, kinematics, letters, job), ring, given);
  }

  /** From the coefficients of one master after the other. */
  private static Map<Integer, List<SectorMaster>> masters(
      List<Problem> problems,
      List<RationalFunction> coefficients,
      Ring ring,
      List<List<SectorMaster>> given) {
    Iterator<RationalFunction> found = coefficients.iterator();
    Map<Integer, List<SectorMaster>> masters = new TreeMap<>();
    for (Problem problem : problems) {
      List<IntegralSum> sums =
          problem.terms.stream().map(term -> term.sum.orElse(IntegralSum.ZERO)).toList();
      masters.put(
          problem.block,
          given.get(problem.block).stream()
              .map(
                  old ->
                      new SectorMaster(
                          IntegralSum.dot(
                                  sums, Indices.map(sums.size(), k -> found.next().in(ring)))
                              .withoutNumber(),
                          0,
                          Optional.empty()))
              .toList());
    }
    return masters;
  }
}
