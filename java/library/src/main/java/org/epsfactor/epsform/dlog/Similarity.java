package org.epsfactor.epsform.dlog;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.engine.elimination.Elimination;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * The last step of Lee's algorithm (arXiv:1411.0911). A system is a sum of matrices M(eps) times
 * fixed one-forms, and eps factorises in the basis S(eps) if M S = S N for all of them, with N free
 * of eps. The same matrices at one number will do for N. S joins only masters with the same square
 * root.
 *
 * @param given the M, as nodes by row and column
 * @param wanted the N
 * @param pure whether the masters are pure on their cuts; then none is rescaled that can be shifted
 */
record Similarity(
    Trace trace,
    List<int[][]> given,
    List<int[][]> wanted,
    List<SortedSet<Polynomial>> roots,
    boolean pure) {
  /** The last one draws from 2^26 numbers, so it misses an invertible solution only by accident. */
  private static final int ATTEMPTS = 10;

  /** The entries of S as unknowns. Its masters are of one kind if they have the same root. */
  private record Unknowns(List<Integer> kinds, boolean diagonalFirst) {
    int size() {
      return kinds.size();
    }

    /** There is room for the diagonal, and then for all rows. */
    int count() {
      return size() + size() * size();
    }

    boolean joins(int i, int j) {
      return kinds.get(i).equals(kinds.get(j));
    }

    /**
     * Each row is numbered from its end. So in a triangular system, the equation of an entry has no
     * later unknown than that entry's.
     */
    int at(int i, int j) {
      int endOfRow = size() + (i + 1) * size() - 1;
      return diagonalFirst && i == j ? i : endOfRow - j;
    }
  }

  /**
   * An invertible S on some masters, as nodes by row and column of those. Of the many solutions, it
   * takes one that leaves the lowest masters as they are.
   */
  Optional<int[]> solve(List<Integer> masters, Job job) {
    int size = masters.size();
    Unknowns unknowns =
        new Unknowns(masters.stream().map(i -> roots.indexOf(roots.get(i))).toList(), pure);
    Rows equations = new Rows();
    for (int s = 0; s < given.size(); s++) {
      job.checkCancelled();
      addEquations(
          select(given.get(s), masters), select(wanted.get(s), masters), unknowns, equations);
    }
    Rows general = Elimination.solve(trace, equations, unknowns.count(), job);
    SplittableRandom random = new SplittableRandom(size);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int[] free = choose(unknowns, attempt, random);
      int[] solution =
          Indices.cells(size, size).stream()
              .mapToInt(cell -> value(general, unknowns.at(cell.row(), cell.column()), free))
              .toArray();
      Span rows = new Span(trace.field(), size);
      for (int i = 0; i < size; i++) {
        rows.add(
            Arrays.stream(solution, i * size, (i + 1) * size).mapToLong(trace::value).toArray());
      }
      if (rows.dimension() == size) {
        return Optional.of(solution);
      }
    }
    return Optional.empty();
  }

  /** Values for the free unknowns: first the unit matrix, and then ever larger numbers. */
  private int[] choose(Unknowns unknowns, int attempt, SplittableRandom random) {
    int range = attempt == 0 ? 0 : 1 << (3 * attempt - 2);
    int[] free = new int[unknowns.count()];
    for (int i = 0; i < unknowns.size(); i++) {
      for (int j = 0; j < unknowns.size(); j++) {
        if (unknowns.joins(i, j)) {
          free[unknowns.at(i, j)] =
              i == j && attempt < 2 ? Trace.ONE : trace.constant(random.nextInt(-range, range + 1));
        }
      }
    }
    return free;
  }

  private static int[][] select(int[][] matrix, List<Integer> masters) {
    return masters.stream()
        .map(i -> masters.stream().mapToInt(j -> matrix[i][j]).toArray())
        .toArray(int[][]::new);
  }

  private void addEquations(int[][] m, int[][] n, Unknowns unknowns, Rows equations) {
    int size = unknowns.size();
    List<List<Integer>> inColumn =
        Indices.map(size, j -> Indices.where(size, k -> n[k][j] != Trace.ZERO));
    for (int i : Indices.range(size)) {
      List<Integer> inRow = Indices.where(size, k -> m[i][k] != Trace.ZERO);
      for (int j = 0; j < size; j++) {
        for (int k : inRow) {
          if (unknowns.joins(k, j)) {
            equations.term(unknowns.at(k, j), m[i][k]);
          }
        }
        for (int k : inColumn.get(j)) {
          if (unknowns.joins(i, k)) {
            equations.term(unknowns.at(i, k), trace.negate(n[k][j]));
          }
        }
        equations.endUnlessEmpty();
      }
    }
  }

  /** One unknown of the general solution, for these free ones. */
  private int value(Rows general, int unknown, int[] free) {
    IntList pairs = new IntList();
    for (int term = general.start(unknown); term < general.start(unknown + 1); term++) {
      pairs.add(general.node(term), free[general.column(term)]);
    }
    return trace.dot(Trace.ZERO, pairs);
  }
}
