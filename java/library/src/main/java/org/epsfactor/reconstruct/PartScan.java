package org.epsfactor.reconstruct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.backend.Block;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Univariate;
import org.epsfactor.runtime.Job;

/**
 * Finds the partial fractions in the last variable that the outputs of a black box have, each with
 * its own denominator and degrees in the other variables. Cleared of the output's denominator, such
 * a part is a polynomial, which is interpolated on a few lines.
 */
final class PartScan {
  /**
   * One partial fraction: an element of a {@link PoleBasis} times a numerator and some letters,
   * over the output's other letters.
   */
  record Part(
      Map<Polynomial, Integer> element,
      OpenNumerator numerator,
      Map<Polynomial, Integer> factors) {}

  private final Outline outline;
  private final PrimeField field;
  private final Job job;
  private final int last;

  /**
   * The places of the outline's masks that leave the last variable out, and the masks without it.
   */
  private final int[] chosen;

  private final List<Tuple> masks;
  private final List<Line> lines;
  private final int generic;
  private final List<PoleBasis> bases;
  private final List<Evaluation> nodes;
  private final NewtonBasis steps;
  private final Evaluation base;
  private final Map<Polynomial, List<Univariate>> restrictions = new ConcurrentHashMap<>();
  private final Map<PoleBasis, long[][]> separations = new ConcurrentHashMap<>();
  private final Map<Tuple, Grid> grids = new ConcurrentHashMap<>();

  PartScan(Outline outline, SplittableRandom random, Job job) {
    this.outline = outline;
    this.field = outline.line().field();
    this.job = job;
    this.last = outline.ring().size() - 1;
    List<Tuple> all = outline.shapes().masks();
    this.chosen = IntStream.range(0, all.size()).filter(m -> all.get(m).get(last) == 0).toArray();
    // With no other variable, one line stands still.
    this.masks =
        last == 0
            ? List.of(Tuple.zero(0))
            : Arrays.stream(chosen).mapToObj(m -> all.get(m).slice(0, last)).toList();
    this.lines = masks.stream().map(mask -> outline.line().only(mask.append(0))).toList();
    this.generic = masks.indexOf(Tuple.generate(last, v -> 1));
    this.bases =
        job.map(
            outline.box().outputs(),
            k ->
                PoleBasis.of(
                    outline.denominators().get(k),
                    outline.shapes().degrees().get(k).get(last),
                    outline.ring()));
    this.nodes =
        PoleBasis.nodes(
            field,
            bases.stream().mapToInt(basis -> basis.elements().size()).max().orElse(0),
            last + 1,
            random);
    long[] along =
        field.draw(
            random, IntStream.range(0, bases.size()).map(k -> points(k, generic)).max().orElse(1));
    along[0] = 0;
    this.steps = NewtonBasis.on(field, along);
    this.base = new Evaluation(field, outline.line().base());
  }

  /** The number of points that fix an output's parts on a line. */
  private int points(int output, int line) {
    Tuple degrees = outline.shapes().degrees().get(output);
    return last == 0 ? 1 : 1 + Math.min(degrees.get(chosen[line]), degrees.get(chosen[generic]));
  }

  /** The parts of each output, the largest first. */
  List<List<Part>> find() {
    int perLine = steps.nodes().length * nodes.size();
    List<Sampling.Demand> demands =
        job.map(
            bases.size(),
            k -> {
              IntList points = new IntList();
              for (int line = 0; line < lines.size(); line++) {
                for (int t = 0; t < points(k, line); t++) {
                  for (int i = 0; i < bases.get(k).elements().size(); i++) {
                    points.add(line * perLine + t * nodes.size() + i);
                  }
                }
              }
              return new Sampling.Demand(
                  new int[] {k}, List.of(outline.withoutPoles(k)), points.toArray());
            });
    IntFunction<long[]> coordinates =
        number -> {
          long[] point =
              lines.get(number / perLine).at(steps.nodes()[number % perLine / nodes.size()]);
          point[last] = nodes.get(number % nodes.size()).point()[last];
          return point;
        };
    Sampling sampling = new Sampling(lines.size() * perLine, demands, outline.letters(), job);
    long[][][] values =
        sampling
            .run(
                outline.box(),
                List.of(field),
                List.of(coordinates),
                "finding the partial fractions")[0];
    return job.map(bases.size(), k -> parts(k, values[k][0]));
  }

  private List<Part> parts(int output, long[] values) {
    PoleBasis basis = bases.get(output);
    int size = basis.elements().size();
    long[][] rows = separations.computeIfAbsent(basis, key -> key.separation(size, nodes));
    for (int at = 0; at < values.length; at += size) {
      for (int j = size - 1; j >= 0; j--) {
        values[at + j] = field.dot(rows[j], 0, values, at, size);
      }
    }
    List<Part> parts = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      List<Univariate> onLines = new ArrayList<>();
      for (int line = 0, first = j; line < lines.size(); first += size * points(output, line++)) {
        long[] own = new long[points(output, line)];
        for (int t = 0; t < own.length; t++) {
          own[t] = values[first + t * size];
        }
        Block block = new Block(IntStream.rangeClosed(0, own.length).toArray(), own);
        steps.differences().multiply(block);
        steps.expansion().multiply(block);
        onLines.add(Univariate.of(field, own));
      }
      if (!onLines.get(generic).isZero()) {
        parts.add(part(output, basis.elements().get(j), onLines));
      }
    }
    parts.sort(Comparator.comparingInt(part -> -part.numerator.monomials().size()));
    return parts;
  }

  private Part part(int output, Map<Polynomial, Integer> element, List<Univariate> onLines) {
    Map<Polynomial, Integer> factors = new TreeMap<>();
    Tuple degrees = Tuple.generate(lines.size(), line -> onLines.get(line).degree());
    for (Polynomial letter : outline.denominators().get(output).keySet()) {
      if (letter.degree(last) == 0) {
        List<Univariate> own =
            restrictions.computeIfAbsent(
                letter, key -> lines.stream().map(line -> line.restrict(key)).toList());
        int power = onLines.get(generic).multiplicity(own.get(generic));
        if (power > 0) {
          factors.put(letter, power);
          degrees =
              degrees.minus(Tuple.generate(lines.size(), line -> power * own.get(line).degree()));
        }
      }
    }
    Grid monomials = grids.computeIfAbsent(degrees, bounds -> Grid.of(last, masks, bounds));
    return new Part(
        element,
        new OpenNumerator(
            monomials, field.div(onLines.get(generic).coefficient(0), base.of(factors))),
        factors);
  }
}
