package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.RationalSolutions;
import org.epsfactor.engine.runtime.Job;

/**
 * Takes the part of a connection that is free of eps, and gives a rational change of basis that
 * splits its algebraic solutions off its blocks. A solution, of the block or of its dual, becomes a
 * column of the new basis at the lowest level that it reaches, so the levels are kept. The blocks
 * that remain have no such solution, and need periods.
 */
public record AlgebraicSplitting(Gauge gauge, LinearConnection system) {
  public static AlgebraicSplitting of(LinearConnection system, List<Integer> levels, Job job) {
    AlgebraicSplitting state =
        new AlgebraicSplitting(Gauge.identity(system.size(), system.ring()), system);
    Set<List<Integer>> settled = new HashSet<>();
    while (true) {
      Optional<List<Integer>> open =
          state.system.blocks().stream()
              .filter(block -> block.size() > 1 && !settled.contains(block))
              .findFirst();
      if (open.isEmpty()) {
        return state;
      }
      List<Integer> block = open.get();
      settled.add(block);
      Optional<Gauge> step =
          decouplings(state.system.select(block), Indices.pick(levels, block), job).findFirst();
      if (step.isPresent()) {
        Gauge whole = step.get().embed(block, levels.size());
        state =
            new AlgebraicSplitting(state.gauge.then(whole), state.system.transformed(whole, job));
      }
    }
  }

  /**
   * The changes that make all algebraic solutions of a system columns, and all those of its dual
   * rows. They also remove the couplings between its blocks that are derivatives.
   */
  public static Stream<Gauge> decouplings(LinearConnection system, List<Integer> levels, Job job) {
    return Stream.<Supplier<Optional<Gauge>>>of(
            () -> columns(system, levels, job).map(Gauge::of),
            () ->
                columns(system.dual(), levels.stream().map(level -> -level).toList(), job)
                    .map(dual -> Gauge.of(dual).dual()))
        .flatMap(step -> step.get().stream());
  }

  /**
   * The unit matrix with solutions in place of columns, each at the lowest level that it reaches.
   */
  private static Optional<Matrix<RationalFunction>> columns(
      LinearConnection system, List<Integer> levels, Job job) {
    List<RationalSolutions.Section> sections = RationalSolutions.algebraic(system, job);
    if (sections.isEmpty()) {
      return Optional.empty();
    }
    int size = levels.size();
    Ring ring = system.ring();
    SplittableRandom random = new SplittableRandom(size);
    PrimeField field = PrimeField.random(random);
    long[] point = field.draw(random, ring.size());
    Matrix<RationalFunction> result = Matrix.identity(size, ring.one());
    Span leading = new Span(field, size);
    for (RationalSolutions.Section section : sections) {
      List<RationalFunction> vector = section.vector();
      int lowest =
          Collections.min(Indices.pick(levels, Indices.where(size, i -> !vector.get(i).isZero())));
      List<Integer> pivots = new ArrayList<>(leading.pivots());
      if (leading.add(
          IntStream.range(0, size)
              .mapToLong(i -> levels.get(i) == lowest ? vector.get(i).at(field, point) : 0)
              .toArray())) {
        List<Integer> pivot = leading.pivots().stream().filter(p -> !pivots.contains(p)).toList();
        result =
            result.with(Indices.range(size), pivot, Matrix.of(size, 1, (i, j) -> vector.get(i)));
      }
    }
    return Optional.of(result);
  }
}
