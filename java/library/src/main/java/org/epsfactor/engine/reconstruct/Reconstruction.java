package org.epsfactor.engine.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.engine.program.Program;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * Takes rational functions that can be evaluated modulo any prime, and gives them exactly.
 *
 * <p>A few lines give all degrees. The denominators are products of a few letters that the outputs
 * share, and are found first. Then only numerators are interpolated, with one probe a monomial,
 * over as many primes as their numbers need. Each result is confirmed modulo a prime that it has
 * not seen.
 */
public final class Reconstruction {
  /**
   * A table whose largest numerator takes more work than this for each prime, about half a minute,
   * comes in partial fractions.
   */
  private static final double LONG = 2e10;

  /** What the outputs are for. The cost of a table is reported. */
  enum Purpose {
    FUNCTIONS,
    SERIES,
    TABLE,
    PARTIAL_FRACTIONS
  }

  private Reconstruction() {}

  /** The nodes of a trace as functions of its inputs. */
  public static List<RationalFunction> of(Trace trace, int[] nodes, Ring ring, Job job) {
    return of(trace, nodes, ring, List.of(), job);
  }

  /** The same, with irreducible polynomials that are likely denominators. Those cost no probes. */
  public static List<RationalFunction> of(
      Trace trace, int[] nodes, Ring ring, List<Polynomial> letters, Job job) {
    return of(FedTrace.of(trace), nodes, ring, letters, job);
  }

  /** The same for a trace that is fed. */
  public static List<RationalFunction> of(
      FedTrace trace, int[] nodes, Ring ring, List<Polynomial> letters, Job job) {
    return ofNodes(
        nodes, ring.zero(), distinct -> of(trace.box(distinct, job), ring, letters, job));
  }

  /**
   * The nodes as the coefficients of a table, each a sum of fractions. There are several in partial
   * fractions in the last input, which a long job takes unasked.
   */
  public static List<List<Reconstructed>> table(
      Trace trace, int[] nodes, Ring ring, boolean apart, Job job) {
    return ofNodes(
        nodes,
        List.of(),
        distinct ->
            sums(
                BlackBox.of(trace.compile(distinct), job),
                ring,
                List.of(),
                apart ? Purpose.PARTIAL_FRACTIONS : Purpose.TABLE,
                job));
  }

  /** Asks once for each node other than zero. */
  private static <T> List<T> ofNodes(int[] nodes, T zero, Function<int[], List<T>> outputs) {
    int[] distinct =
        Arrays.stream(nodes).filter(node -> node != Trace.ZERO).distinct().sorted().toArray();
    List<T> values = outputs.apply(distinct);
    return Arrays.stream(nodes)
        .mapToObj(
            node -> node == Trace.ZERO ? zero : values.get(Arrays.binarySearch(distinct, node)))
        .toList();
  }

  public static List<RationalFunction> of(Program program, Ring ring, Job job) {
    return of(BlackBox.of(program, job), ring, job);
  }

  /** The outputs as functions of the ring's variables, of which a regulator should be the last. */
  public static List<RationalFunction> of(BlackBox box, Ring ring, Job job) {
    return of(box, ring, List.of(), job);
  }

  /** The same, with likely denominators. */
  public static List<RationalFunction> of(
      BlackBox box, Ring ring, List<Polynomial> letters, Job job) {
    List<List<Reconstructed>> sums = sums(box, ring, letters, Purpose.FUNCTIONS, job);
    return job.map(sums.size(), k -> sums.get(k).get(0).function());
  }

  static List<List<Reconstructed>> sums(
      BlackBox box, Ring ring, List<Polynomial> letters, Purpose purpose, Job job) {
    SplittableRandom random = new SplittableRandom(0x5eed);
    return box.outputs() == 0
        ? List.of()
        : UnluckyException.retry(() -> attempt(box, ring, letters, purpose, random, job));
  }

  /** The factorised denominators alone, of outputs that are not zero. */
  public static List<Map<Polynomial, Integer>> denominators(
      Program program, Ring ring, List<Polynomial> likely, Job job) {
    BlackBox box = BlackBox.of(program, job);
    SplittableRandom random = new SplittableRandom(0x5eed);
    return UnluckyException.retry(
        () -> {
          ModularLine line = ModularLine.random(PrimeField.random(random), ring.size(), random);
          List<Fraction> generic =
              box.on(List.of(line), "finding denominators", random, job).get(0);
          return new Denominators(box, ring, line, generic, random, job).find(likely);
        });
  }

  /** The outputs with a pole in the kinematics that is none of these letters. */
  public static List<Integer> withOtherPoles(
      BlackBox box, Ring ring, List<Polynomial> letters, Job job) {
    SplittableRandom random = new SplittableRandom(0x5eed);
    return UnluckyException.retry(
        () -> {
          ModularLine line =
              ModularLine.random(PrimeField.random(random), ring.size(), random)
                  .only(Tuple.generate(ring.size(), v -> v < ring.size() - 1 ? 1 : 0));
          Univariate all =
              letters.stream()
                  .map(line::restrict)
                  .reduce(Univariate.of(line.field(), 1), Univariate::multiply);
          List<Fraction> outputs = box.on(List.of(line), "finding letters", random, job).get(0);
          return Indices.where(
              outputs.size(),
              k -> !all.divide(outputs.get(k).denominator().squareFreePart()).remainder().isZero());
        });
  }

  /** The powers of the last input in each output. One that is zero has none. */
  public static List<Optional<PowerRange>> laurentRanges(Program program, Job job) {
    return inRegulator(program, job).stream().map(PowerRange::of).toList();
  }

  /** The outputs as functions of the last input alone, at random values of the others. */
  public static List<Fraction> inRegulator(Program program, Job job) {
    return inRegulator(BlackBox.of(program, job), program.inputs(), job);
  }

  /** The same for any box with this many inputs. */
  public static List<Fraction> inRegulator(BlackBox box, int inputs, Job job) {
    return onLines(box, inputs, v -> v == inputs - 1, 1, job).get(0);
  }

  /** The same at several values of the others, modulo one prime. */
  public static List<List<Fraction>> inRegulator(Program program, int count, Job job) {
    return onLines(
        BlackBox.of(program, job), program.inputs(), v -> v == program.inputs() - 1, count, job);
  }

  /** The outputs on a random line. */
  public static List<Fraction> onLine(Program program, Job job) {
    return onLine(BlackBox.of(program, job), program.inputs(), job);
  }

  /** The same for any box with this many inputs. */
  public static List<Fraction> onLine(BlackBox box, int inputs, Job job) {
    return onLines(box, inputs, v -> true, 1, job).get(0);
  }

  /** The outputs on a random line along which the last input is a random constant. */
  public static List<Fraction> inKinematics(Program program, Job job) {
    return inKinematics(program, 1, job).get(0);
  }

  /** The same on several lines, modulo one prime. */
  public static List<List<Fraction>> inKinematics(Program program, int count, Job job) {
    return onLines(
        BlackBox.of(program, job), program.inputs(), v -> v < program.inputs() - 1, count, job);
  }

  private static List<List<Fraction>> onLines(
      BlackBox box, int inputs, IntPredicate moves, int count, Job job) {
    SplittableRandom random = new SplittableRandom(0x5eed);
    return UnluckyException.retry(
        () -> {
          PrimeField field = PrimeField.random(random);
          List<ModularLine> lines = new ArrayList<>();
          while (lines.size() < count) {
            long[] base = field.draw(random, inputs);
            long[] direction = field.draw(random, base.length);
            Arrays.setAll(direction, v -> moves.test(v) ? direction[v] : 0);
            if (moves.test(base.length - 1)) {
              base[base.length - 1] = 0;
              direction[base.length - 1] = 1;
            }
            lines.add(new ModularLine(field, base, direction));
          }
          return box.on(lines, "finding degrees", random, job);
        });
  }

  private static List<List<Reconstructed>> attempt(
      BlackBox box,
      Ring ring,
      List<Polynomial> letters,
      Purpose purpose,
      SplittableRandom random,
      Job job) {
    Optional<Scaling> scaling =
        ring.size() > 1 ? Scaling.find(box, ring.size(), random) : Optional.empty();
    if (scaling.isPresent()) {
      List<String> rest = new ArrayList<>(ring.names());
      rest.remove(scaling.get().fixed());
      Ring fewer = ring.with(rest);
      List<Polynomial> likely = scaling.get().reduce(letters, ring, fewer);
      List<List<Reconstructed>> reduced =
          attempt(scaling.get().reduce(box), fewer, likely, purpose, random, job);
      return job.map(
          reduced.size(),
          k -> reduced.get(k).stream().map(part -> scaling.get().restore(k, part, ring)).toList());
    }
    Outline outline = Outline.of(box, ring, letters, random, job).refined(random, job);
    boolean isLong = outline.largest() * box.work() > LONG && ring.size() > 1;
    return purpose == Purpose.PARTIAL_FRACTIONS || (purpose == Purpose.TABLE && isLong)
        ? new PartNumerators(outline, random, job).find()
        : new Numerators(outline, purpose != Purpose.FUNCTIONS, random, job)
            .find().stream().map(List::of).toList();
  }
}
