package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.Compatibility;
import org.epsfactor.connection.Completion;
import org.epsfactor.connection.FalseLetters;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.lattice.Obstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.DlogBasis;
import org.epsfactor.epsform.dlog.DlogPart;
import org.epsfactor.epsform.dlog.HolomorphicBasis;
import org.epsfactor.epsform.dlog.ShortColumns;
import org.epsfactor.epsform.periods.AlgebraicSplitting;
import org.epsfactor.epsform.periods.Decomposition;

/**
 * A system in which each block has its best masters on its cut, and is split as far as it splits.
 * Its polylogarithmic part is the first block, and is canonical as a whole. The first basis is
 * {@code forward} times the present one.
 *
 * @param roots for each master of a polylogarithmic block, the letters under its square root
 * @param order for each master, its place in the first basis
 */
record DiagonalBlocks(
    LinearConnection system,
    Matrix<RationalFunction> forward,
    Grading grading,
    Map<Integer, SortedSet<Polynomial>> roots,
    List<Integer> order) {
  /** Some masters that are one block of the model. They have roots if they are polylogarithmic. */
  private record Part(
      List<Integer> masters,
      List<Integer> levels,
      List<Integer> depths,
      List<SortedSet<Polynomial>> roots) {
    static Part polylogarithmic(List<Integer> masters, List<SortedSet<Polynomial>> roots) {
      List<Integer> zeros = Collections.nCopies(masters.size(), 0);
      return new Part(masters, zeros, zeros, roots);
    }
  }

  /** The changes of basis so far, and the blocks that they have given. */
  private static final class Builder {
    final List<Part> parts = new ArrayList<>();
    final Job job;
    Gauge gauge;

    Builder(Gauge gauge, Job job) {
      this.gauge = gauge;
      this.job = job;
    }

    /** Applies a change to some masters, and gives their system after it. */
    LinearConnection change(List<Integer> masters, LinearConnection own, Gauge step) {
      gauge = gauge.then(step.embed(masters, gauge.forward().rows()));
      return own.transformed(step, job);
    }

    /** Its summands are blocks of their own, since each has its own factor in eps. */
    void addCanonical(List<Integer> masters, LinearConnection own, DlogBasis frame) {
      for (List<Integer> piece : change(masters, own, Gauge.of(frame.rotation())).blocks()) {
        parts.add(
            Part.polylogarithmic(Indices.pick(masters, piece), Indices.pick(frame.roots(), piece)));
      }
    }

    GradedSystem graded(LinearConnection own, List<Integer> levels) {
      Ring kinematics = own.ring().with(own.ring().names().subList(0, own.variables()));
      return GradedSystem.of(kinematics, levels, own, job).select(own.all());
    }

    /** Adds a block that has no levels yet. Its holomorphic form may span a smaller one. */
    void addImpure(List<Integer> masters, LinearConnection given) {
      LinearConnection own =
          HolomorphicBasis.of(given, job).map(step -> change(masters, given, step)).orElse(given);
      if (own.blocks().size() > 1) {
        for (List<Integer> piece : own.blocks()) {
          List<Integer> some = Indices.pick(masters, piece);
          canonical(own.select(piece))
              .ifPresentOrElse(
                  frame -> addCanonical(some, own.select(piece), frame),
                  () -> addImpure(some, own.select(piece)));
        }
        return;
      }
      String name = "the block of rows " + masters.stream().map(row -> row + 1).toList();
      BlockConnection completed = Completion.ofBlocks(own, List.of(own.all()), any -> name, job);
      addSplit(masters, graded(change(masters, own, completed.gauge()), completed.levels()));
    }

    /** Adds the summands of a compatible block, and the layers that those have. */
    void addSplit(List<Integer> masters, GradedSystem block) {
      Decomposition summands = Decomposition.of(block, job);
      summands
          .forward()
          .ifPresent(
              forward ->
                  gauge =
                      gauge.then(
                          Gauge.ofBackward(forward, job)
                              .inverse()
                              .embed(masters, gauge.forward().rows())));
      for (List<Integer> piece : summands.system().blocks()) {
        List<Integer> own = Indices.pick(masters, piece);
        GradedSystem graded = summands.system().select(piece);
        Optional<DlogBasis> frame =
            piece.size() < masters.size() || summands.forward().isPresent()
                ? canonical(graded.rational(job))
                : Optional.empty();
        frame.ifPresentOrElse(
            found -> addCanonical(own, graded.rational(job), found),
            () -> addWithPeriods(own, graded));
      }
    }

    Optional<DlogBasis> canonical(LinearConnection block) {
      try {
        return Optional.of(DlogPart.ofBlock(block, job));
      } catch (Obstruction e) {
        return Optional.empty();
      }
    }

    GradedSystem withoutFalseLetters(
        List<Integer> masters, GradedSystem given, Predicate<GradedSystem> fits) {
      FalseLetters rest = FalseLetters.of(given, fits, job);
      gauge = gauge.then(rest.gauge().embed(masters, gauge.forward().rows()));
      return rest.system();
    }

    Gauge unconjugated(Gauge atZero, GradedSystem block) {
      Ring ring = gauge.forward().get(0, 0).ring();
      return new Gauge(
          block.unconjugated(List.of(atZero.forward()), ring),
          block.unconjugated(List.of(atZero.backward()), ring));
    }

    /**
     * Every geometry should start at level zero, or the masters above it get logarithms. This adds
     * the block with lower levels, if only couplings that are derivatives have held one up.
     */
    boolean addLowered(List<Integer> masters, GradedSystem block) {
      if (block.atZero().blocks().stream()
          .allMatch(own -> Indices.pick(block.levels(), own).contains(0))) {
        return false;
      }
      Iterator<Gauge> steps =
          Stream.concat(
                  Stream.of(Gauge.identity(block.size(), block.ring())),
                  AlgebraicSplitting.decouplings(block.atZero(), block.levels(), job))
              .iterator();
      while (steps.hasNext()) {
        Gauge step = unconjugated(steps.next(), block);
        LinearConnection changed = block.rational(job).transformed(step, job);
        List<Integer> least = Compatibility.levels(changed).orElseThrow();
        if (!least.equals(block.levels())) {
          gauge = gauge.then(step.embed(masters, gauge.forward().rows()));
          addSplit(masters, GradedSystem.of(block.ring(), least, changed, job));
          return true;
        }
      }
      return false;
    }

    /** Its algebraic solutions at eps = 0 become masters, of depth zero. */
    void addWithPeriods(List<Integer> masters, GradedSystem given) {
      GradedSystem block = withoutFalseLetters(masters, given, any -> true);
      AlgebraicSplitting split = AlgebraicSplitting.of(block.atZero(), block.levels(), job);
      LinearConnection changed =
          change(masters, block.rational(job), unconjugated(split.gauge(), block));
      if (addLowered(masters, GradedSystem.of(block.ring(), block.levels(), changed, job))) {
        return;
      }
      // The solutions can bring such letters, where the masters that they replace vanish in them.
      Set<List<Integer>> geometries = Set.copyOf(split.system().blocks());
      if (!block.rational(job).letters().containsAll(changed.letters())) {
        withoutFalseLetters(
            masters,
            GradedSystem.of(block.ring(), block.levels(), changed, job),
            system -> Set.copyOf(system.atZero().blocks()).equals(geometries));
      }
      int[] depths = new int[masters.size()];
      for (List<Integer> geometry : split.system().blocks()) {
        List<Integer> levels = Indices.pick(block.levels(), geometry);
        geometry.forEach(i -> depths[i] = Collections.max(levels) - Collections.min(levels));
      }
      List<Integer> order =
          Indices.sorted(masters.size(), i -> Tuple.of(block.levels().get(i), -depths[i]));
      parts.add(
          new Part(
              Indices.pick(masters, order),
              Indices.pick(block.levels(), order),
              Indices.pick(Tuple.of(depths).toList(), order),
              List.of()));
    }
  }

  /**
   * From a system whose polylogarithmic part is canonical already. Unless the masters are pure on
   * their cuts, the levels are found here, and blocks without any are completed.
   */
  static DiagonalBlocks of(BlockConnection given, DlogPart canonical, boolean pure, Job job) {
    LinearConnection system = given.connection();
    Builder builder = new Builder(Gauge.identity(system.size(), system.ring()), job);
    canonical
        .frame()
        .ifPresent(
            frame -> {
              List<Integer> order =
                  system.select(canonical.masters()).blocks().stream()
                      .flatMap(List::stream)
                      .toList();
              builder.parts.add(
                  Part.polylogarithmic(
                      Indices.pick(canonical.masters(), order),
                      Indices.pick(frame.roots(), order)));
            });
    for (int b :
        Indices.where(
            given.blocks().size(),
            k -> !canonical.masters().contains(given.blocks().get(k).get(0)))) {
      List<Integer> block = given.blocks().get(b);
      DlogBasis frame = canonical.blockFrames().get(b);
      if (frame != null) {
        builder.addCanonical(block, given.diagonal(b), frame);
        continue;
      }
      if (pure) {
        builder.addSplit(
            block, builder.graded(given.diagonal(b), Indices.pick(given.levels(), block)));
      } else {
        builder.addImpure(block, given.diagonal(b));
      }
    }
    return sorted(
        system.transformed(builder.gauge, job),
        given.gauge().forward().multiply(builder.gauge.forward()),
        builder.parts);
  }

  private static DiagonalBlocks sorted(
      LinearConnection system, Matrix<RationalFunction> forward, List<Part> parts) {
    List<Integer> order = new ArrayList<>();
    Grading grading = new Grading(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Map<Integer, SortedSet<Polynomial>> roots = new HashMap<>();
    for (Part part : parts) {
      int start = order.size();
      order.addAll(part.masters);
      grading.blocks().add(Indices.range(order.size()).subList(start, order.size()));
      grading.levels().addAll(part.levels);
      grading.depths().addAll(part.depths);
      IntStream.range(0, part.roots.size()).forEach(k -> roots.put(start + k, part.roots.get(k)));
    }
    return new DiagonalBlocks(
        system.select(order), forward.select(system.all(), order), grading, roots, order);
  }

  /** The blocks, with the polylogarithmic part cut into the shortest runs that are triangular. */
  List<List<Integer>> parts() {
    List<List<Integer>> parts = new ArrayList<>();
    for (List<Integer> block : grading.blocks()) {
      for (int from = 0, to = 1; to <= block.size(); to++) {
        if (to == block.size()
            || (roots.containsKey(block.get(0))
                && !system.couples(block.subList(from, to), block.subList(to, block.size())))) {
          parts.add(block.subList(from, to));
          from = to;
        }
      }
    }
    return parts;
  }

  /**
   * The same change of basis, with constant multiples of polylogarithmic masters that shorten it.
   */
  Matrix<RationalFunction> shortened(Matrix<RationalFunction> change) {
    List<Integer> all = system.all();
    List<Integer> columns = Indices.where(all.size(), roots::containsKey);
    List<SortedSet<Polynomial>> own =
        columns.stream().map(j -> Objects.requireNonNull(roots.get(j))).toList();
    return columns.isEmpty()
        ? change
        : change.with(
            all, columns, ShortColumns.simplified(change.select(all, columns), own, true));
  }
}
