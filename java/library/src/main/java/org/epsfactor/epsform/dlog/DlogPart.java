package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.epsfactor.algebra.Indices;
import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.lattice.Obstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * The polylogarithmic part of a block-triangular system, and its canonical masters. That part holds
 * the blocks that have a dlog form together with all that they depend on.
 *
 * <p>Each block gets its own {@link BlockBasis}. The {@code Hermite} leaves simple poles in the
 * couplings, and a {@link Similarity} takes eps out. All is recorded once, on a line modulo a
 * prime, and the rotation is reconstructed from replays. So there is no exact algebra on the
 * system.
 *
 * @param masters those of the part, in rising order of their blocks; the frame is in this order
 * @param blockFrames by block, for those that have a dlog form on their own
 * @param obstructions by block, for those that fail on their own or in their couplings within the
 *     part
 */
public record DlogPart(
    List<Integer> masters,
    Optional<DlogBasis> frame,
    SortedMap<Integer, DlogBasis> blockFrames,
    SortedMap<Integer, Obstruction> obstructions) {
  /** Masters that are pure on their cuts keep their factors in eps where they can. */
  public static DlogPart of(BlockConnection system, boolean pure, Job job) {
    return of(system.connection(), system.blocks(), pure, job);
  }

  /** The same for any equations with these blocks. */
  public static DlogPart of(Equations whole, List<List<Integer>> blocks, boolean pure, Job job) {
    SortedMap<Integer, Obstruction> obstructions = new TreeMap<>();
    NavigableMap<Integer, DlogBasis> frames = new TreeMap<>();
    List<Outcome> outcomes = onBlocks(blocks.stream().map(whole::diagonal).toList(), job);
    for (int b : Indices.range(blocks.size())) {
      outcomes.get(b).obstruction.ifPresent(reason -> obstructions.put(b, reason));
      outcomes
          .get(b)
          .found
          .filter(BlockBasis.Found::isCanonical)
          .ifPresent(basis -> frames.put(b, basis.frame()));
    }
    List<Integer> numbers = closed(whole, blocks, b -> outcomes.get(b).found.isPresent());
    List<DlogBasis> own = frames(Indices.pick(outcomes, numbers));
    List<Integer> masters = numbers.stream().flatMap(b -> blocks.get(b).stream()).toList();
    boolean keeps = pure && areFreeOfEps(own);
    try {
      if (!numbers.isEmpty()) {
        JoinedBasis.Joined<DlogBasis> joined =
            JoinedBasis.of(whole.select(masters), own, keeps, job);
        List<Integer> kept = Indices.pick(masters, joined.masters());
        obstructions.keySet().removeIf(b -> kept.containsAll(blocks.get(b)));
        joined
            .obstructions()
            .forEach((b, reason) -> obstructions.putIfAbsent(numbers.get(b), reason));
        return new DlogPart(kept, joined.frame(), frames, obstructions);
      }
    } catch (Obstruction e) {
      // The search has stopped, and a block that keeps eps on its own need not do so in the whole.
      numbers.forEach(b -> obstructions.replace(b, e));
      obstructions.put(numbers.get(numbers.size() - 1), e);
    }
    return new DlogPart(List.of(), Optional.empty(), frames, obstructions);
  }

  /**
   * The rotation of the part of a system whose masters are pure on their cuts, not yet
   * reconstructed.
   */
  public static Optional<ProbedRotation> probed(
      Equations whole, List<List<Integer>> blocks, Job job) {
    List<Outcome> outcomes = onBlocks(blocks.stream().map(whole::diagonal).toList(), job);
    List<Integer> numbers = closed(whole, blocks, b -> outcomes.get(b).found.isPresent());
    List<DlogBasis> own = frames(Indices.pick(outcomes, numbers));
    List<Integer> masters = numbers.stream().flatMap(b -> blocks.get(b).stream()).toList();
    return masters.isEmpty()
        ? Optional.empty()
        : JoinedBasis.probed(whole.select(masters), own, masters, areFreeOfEps(own), job).frame();
  }

  /** The blocks that pass a test together with all that they depend on. */
  public static List<Integer> closed(
      Equations whole, List<List<Integer>> blocks, IntPredicate test) {
    List<Integer> passed = new ArrayList<>();
    List<Integer> failed = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      if (test.test(b) && !whole.couples(blocks.get(b), failed)) {
        passed.add(b);
      } else {
        failed.addAll(blocks.get(b));
      }
    }
    return passed;
  }

  private static List<DlogBasis> frames(List<Outcome> outcomes) {
    return outcomes.stream().map(outcome -> outcome.found.orElseThrow().frame()).toList();
  }

  private static boolean areFreeOfEps(List<DlogBasis> frames) {
    return frames.stream().allMatch(frame -> frame.gaugeInEps().isEmpty());
  }

  /** A block's masters with simple poles, if it has any, and why they are not canonical. */
  private record Outcome(Optional<BlockBasis.Found> found, Optional<Obstruction> obstruction) {}

  private static List<Outcome> onBlocks(List<LinearConnection> blocks, Job job) {
    int count = blocks.size();
    AtomicInteger started = new AtomicInteger();
    // The last blocks are the largest, so they start first.
    List<Outcome> falling =
        job.map(
            count,
            k -> {
              job.progress(
                  "seeking the canonical masters of the blocks", started.getAndIncrement(), count);
              try {
                BlockBasis.Found found = find(blocks.get(count - 1 - k), job);
                return new Outcome(
                    Optional.of(found),
                    found.isCanonical() ? Optional.empty() : Optional.of(keepsEps()));
              } catch (Obstruction e) {
                return new Outcome(Optional.empty(), Optional.of(e));
              }
            });
    return Indices.map(count, b -> falling.get(count - 1 - b));
  }

  /**
   * The canonical masters of a system that is one block. It throws an {@link Obstruction} if there
   * are none.
   */
  public static DlogBasis ofBlock(LinearConnection block, Job job) {
    BlockBasis.Found found = find(block, job);
    if (!found.isCanonical()) {
      throw keepsEps();
    }
    return found.frame();
  }

  /** For each of some blocks, masters with simple poles and exponents b eps, if it has any. */
  public static List<Optional<DlogBasis>> ofEach(List<LinearConnection> blocks, Job job) {
    return onBlocks(blocks, job).stream()
        .map(outcome -> outcome.found.map(BlockBasis.Found::frame))
        .toList();
  }

  private static Obstruction keepsEps() {
    return new Obstruction("no basis with simple poles and exponents b*eps factorises eps");
  }

  private static BlockBasis.Found find(LinearConnection block, Job job) {
    return Attempts.onBlock(
        (eps, random, within) -> BlockBasis.of(block, eps, random, within), job);
  }
}
