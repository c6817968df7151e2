package org.epsfactor.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.program.Probes;
import org.epsfactor.program.Program;
import org.epsfactor.program.Trace;
import org.epsfactor.runtime.Job;

/**
 * Takes rational functions that can be evaluated modulo any prime, and gives them exactly.
 *
 * <p>A few lines give all degrees. The denominators are products of a few letters that the outputs
 * share, and are found first. Then only numerators are interpolated, with one probe a monomial,
 * over as many primes as their numbers need. Each result is confirmed modulo a prime that it has
 * not seen.
 */
public final class Reconstruction {
  private Reconstruction() {}

  /** The nodes of a trace as functions of its inputs. */
  public static List<RationalFunction> of(Trace trace, int[] nodes, Ring ring, Job job) {
    return of(trace, nodes, ring, List.of(), job);
  }

  /** The same, with irreducible polynomials that are likely denominators. Those cost no probes. */
  public static List<RationalFunction> of(
      Trace trace, int[] nodes, Ring ring, List<Polynomial> letters, Job job) {
    int[] distinct =
        Arrays.stream(nodes).filter(node -> node != Trace.ZERO).distinct().sorted().toArray();
    List<RationalFunction> values =
        of(BlackBox.of(trace.compile(distinct), job), ring, letters, job);
    return Arrays.stream(nodes)
        .mapToObj(
            node ->
                node == Trace.ZERO ? ring.zero() : values.get(Arrays.binarySearch(distinct, node)))
        .toList();
  }

  public static List<RationalFunction> of(Program program, Ring ring, Job job) {
    return of(BlackBox.of(program, job), ring, job);
  }

  /** The outputs as functions of the ring's variables, of which a regulator should be the last. */
  public static List<RationalFunction> of(BlackBox box, Ring ring, Job job) {
    return of(box, ring, List.of(), job);
  }

  private static List<RationalFunction> of(
      BlackBox box, Ring ring, List<Polynomial> letters, Job job) {
    SplittableRandom random = new SplittableRandom(0x5eed);
    return box.outputs() == 0
        ? List.of()
        : UnluckyException.retry(() -> attempt(box, ring, letters, random, job));
  }

  /** The powers of the last input in each output. One that is zero has none. */
  public static List<Optional<PowerRange>> laurentRanges(Program program, Job job) {
    return inRegulator(program, job).stream().map(PowerRange::of).toList();
  }

  /** The outputs as functions of the last input alone, at random values of the others. */
  public static List<Fraction> inRegulator(Program program, Job job) {
    return onLine(program, v -> v == program.inputs() - 1, job);
  }

  /** The outputs on a random line. */
  public static List<Fraction> onLine(Program program, Job job) {
    return onLine(program, v -> true, job);
  }

  /** The outputs on a random line along which the last input is a random constant. */
  public static List<Fraction> inKinematics(Program program, Job job) {
    return onLine(program, v -> v < program.inputs() - 1, job);
  }

  private static List<Fraction> onLine(Program program, IntPredicate moves, Job job) {
    SplittableRandom random = new SplittableRandom(0x5eed);
    return UnluckyException.retry(
        () -> {
          PrimeField field = PrimeField.random(random);
          long[] base = field.draw(random, program.inputs());
          long[] direction = field.draw(random, base.length);
          Arrays.setAll(direction, v -> moves.test(v) ? direction[v] : 0);
          if (moves.test(base.length - 1)) {
            base[base.length - 1] = 0;
            direction[base.length - 1] = 1;
          }
          try (Probes probes = job.probes(program, field)) {
            return new LineScan(BlackBox.of(program, job), probes, random, job)
                .of(List.of(new Line(field, base, direction)), "finding degrees")
                .get(0);
          }
        });
  }

  private static List<RationalFunction> attempt(
      BlackBox box, Ring ring, List<Polynomial> letters, SplittableRandom random, Job job) {
    int variables = ring.size();
    Optional<Scaling> scaling =
        variables > 1 ? Scaling.find(box, variables, random) : Optional.empty();
    if (scaling.isPresent()) {
      List<String> rest = new ArrayList<>(ring.names());
      rest.remove(scaling.get().fixed());
      List<RationalFunction> reduced =
          attempt(scaling.get().reduce(box), ring.with(rest), List.of(), random, job);
      return job.map(reduced.size(), k -> scaling.get().restore(k, reduced.get(k), ring));
    }
    List<Tuple> masks = Shapes.firstMasks(variables);
    Line line = Line.random(PrimeField.random(random), variables, random);
    List<List<Fraction>> scans;
    try (Probes probes = box.probes().apply(line.field())) {
      scans =
          new LineScan(box, probes, random, job)
              .of(masks.stream().map(line::only).toList(), "finding degrees");
    }
    List<Fraction> generic = scans.get(masks.indexOf(Tuple.generate(variables, v -> 1)));
    List<Map<Polynomial, Integer>> denominators =
        new Denominators(box, ring, line, generic, scans, random, job).find(letters);
    return new Numerators(
            box,
            ring,
            Shapes.of(masks, scans).refine(box, line, random, job),
            denominators,
            random,
            job)
        .find();
  }
}
