package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.Compatibility;
import org.epsfactor.connection.Completion;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.FalseLetters;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.lattice.Obstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.DlogBasis;
import org.epsfactor.epsform.dlog.DlogPart;
import org.epsfactor.epsform.dlog.HolomorphicBasis;
import org.epsfactor.epsform.periods.AlgebraicSplitting;
import org.epsfactor.epsform.periods.Decomposition;

/**
 * Gives the diagonal blocks of a system their best masters, one after the other, and splits them as
 * far as they split. It collects the parts, and the change of basis that gives them.
 */
final class BlockSplitter {
  /** Some masters that are one block of the model. They have roots if they are polylogarithmic. */
  record Part(
      List<Integer> masters,
      List<Integer> levels,
      List<Integer> depths,
      List<SortedSet<Polynomial>> roots) {}

  private final List<Part> parts = new ArrayList<>();
  private final Job job;
  private Gauge gauge;

  BlockSplitter(Equations system, Job job) {
    this.gauge = Gauge.identity(system.size(), system.ring());
    this.job = job;
  }

  List<Part> parts() {
    return List.copyOf(parts);
  }

  Gauge gauge() {
    return gauge;
  }

  private void apply(List<Integer> masters, Gauge step) {
    gauge = gauge.then(step.embed(masters, gauge.forward().rows()));
  }

  /** Adds masters that are canonical already, with the letters under their roots. */
  void addPolylogarithmic(List<Integer> masters, List<SortedSet<Polynomial>> roots) {
    List<Integer> zeros = Collections.nCopies(masters.size(), 0);
    parts.add(new Part(masters, zeros, zeros, roots));
  }

  /** Adds a block that is compatible with these levels. */
  void addPure(List<Integer> masters, LinearConnection own, List<Integer> levels) {
    addSplit(masters, GradedSystem.of(levels, own, job).select(own.all()));
  }

  /** Applies a change to some masters, and gives their system after it. */
  private LinearConnection change(List<Integer> masters, LinearConnection own, Gauge step) {
    apply(masters, step);
    return own.transformed(step, job);
  }

  /** Its summands are blocks of their own, since each has its own factor in eps. */
  void addCanonical(List<Integer> masters, LinearConnection own, DlogBasis frame) {
    for (List<Integer> piece : change(masters, own, Gauge.of(frame.rotation())).blocks()) {
      addPolylogarithmic(Indices.pick(masters, piece), Indices.pick(frame.roots(), piece));
    }
  }

  /** Adds a block that has no levels yet. Its holomorphic form may span a smaller one. */
  void addImpure(List<Integer> masters, LinearConnection given) {
    LinearConnection own =
        HolomorphicBasis.of(given, job).map(step -> change(masters, given, step)).orElse(given);
    if (own.blocks().size() > 1) {
      for (List<Integer> piece : own.blocks()) {
        List<Integer> some = Indices.pick(masters, piece);
        LinearConnection smaller = own.select(piece);
        addEither(some, smaller, () -> addImpure(some, smaller));
      }
      return;
    }
    String name = "the block of rows " + masters.stream().map(row -> row + 1).toList();
    BlockConnection completed = Completion.ofBlocks(own, List.of(own.all()), any -> name, job);
    addPure(masters, change(masters, own, completed.gauge()), completed.levels());
  }

  /** Adds the summands of a compatible block, and the layers that those have. */
  private void addSplit(List<Integer> masters, GradedSystem block) {
    Decomposition summands = Decomposition.of(block, job);
    summands
        .forward()
        .ifPresent(forward -> apply(masters, Gauge.ofBackward(forward, job).inverse()));
    for (List<Integer> piece : summands.system().blocks()) {
      List<Integer> own = Indices.pick(masters, piece);
      GradedSystem graded = summands.system().select(piece);
      if (piece.size() == masters.size() && summands.forward().isEmpty()) {
        addWithPeriods(own, graded);
      } else {
        addEither(own, graded.rational(job), () -> addWithPeriods(own, graded));
      }
    }
  }

  /** Adds a block in its dlog form if it has one, and else in the other way. */
  private void addEither(List<Integer> masters, LinearConnection block, Runnable other) {
    DlogBasis frame;
    try {
      frame = DlogPart.ofBlock(block, job);
    } catch (Obstruction e) {
      other.run();
      return;
    }
    addCanonical(masters, block, frame);
  }

  private GradedSystem withoutFalseLetters(
      List<Integer> masters, GradedSystem given, Predicate<GradedSystem> fits) {
    FalseLetters rest = FalseLetters.of(given, fits, job);
    apply(masters, rest.gauge());
    return rest.system();
  }

  private Gauge unconjugated(Gauge atZero, GradedSystem block) {
    Ring ring = gauge.forward().get(0, 0).ring();
    return new Gauge(
        block.unconjugated(List.of(atZero.forward()), ring),
        block.unconjugated(List.of(atZero.backward()), ring));
  }

  /**
   * Every geometry should start at level zero, or the masters above it get logarithms. This adds
   * the block with lower levels, if only couplings that are derivatives have held one up.
   */
  private boolean addLowered(List<Integer> masters, GradedSystem block, LinearConnection rational) {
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
      LinearConnection changed = rational.transformed(step, job);
      List<Integer> least = Compatibility.levels(changed).orElseThrow();
      if (!least.equals(block.levels())) {
        apply(masters, step);
        addSplit(masters, GradedSystem.of(least, changed, job));
        return true;
      }
    }
    return false;
  }

  /** Its algebraic solutions at eps = 0 become masters, of depth zero. */
  private void addWithPeriods(List<Integer> masters, GradedSystem given) {
    GradedSystem block = withoutFalseLetters(masters, given, any -> true);
    AlgebraicSplitting split = AlgebraicSplitting.of(block.atZero(), block.levels(), job);
    LinearConnection before = block.rational(job);
    LinearConnection changed = change(masters, before, unconjugated(split.gauge(), block));
    GradedSystem graded = GradedSystem.of(block.levels(), changed, job);
    if (addLowered(masters, graded, changed)) {
      return;
    }
    // The solutions can bring such letters, where the masters that they replace vanish in them.
    Set<List<Integer>> geometries = Set.copyOf(split.system().blocks());
    if (!before.letters().containsAll(changed.letters())) {
      withoutFalseLetters(
          masters, graded, system -> Set.copyOf(system.atZero().blocks()).equals(geometries));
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
