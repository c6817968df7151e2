package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.ExactValues;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.family.Family;
import org.epsfactor.family.FamilyReader;
import org.epsfactor.family.FamilyText;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.family.Laporta;
import org.epsfactor.family.Learned;
import org.epsfactor.family.Operators;
import org.epsfactor.field.PrimeField;
import org.epsfactor.field.Span;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Trace;
import org.epsfactor.reconstruct.LinearSolution;
import org.epsfactor.result.Listed;
import org.epsfactor.result.Table;
import org.epsfactor.result.TextMatrix;
import org.epsfactor.result.Unknown;

/** A family with its regulator, and its reductions. */
public final class FamilyJob {
  private static final int LARGEST_INDEX = 200;

  private final Family family;
  private final RationalFunction dimension;
  private final Ring ring;
  private final Job job;
  private final SplittableRandom random = new SplittableRandom(4);

  /**
   * The last variable of the dimension's ring is the regulator, and the others are the invariants.
   */
  FamilyJob(Family family, RationalFunction dimension, Job job) {
    this.family = family;
    this.dimension = dimension;
    this.ring = dimension.ring();
    this.job = job;
  }

  /** With the dimension itself as the regulator, and with the lines of a sector cut. */
  public static FamilyJob of(FamilyText text, int cut, Job job) {
    Family family = FamilyReader.read(text, job).cutting(cut);
    String name = text.kinematics().dimension();
    return new FamilyJob(family, family.ring().append(List.of(name)).variable(name), job);
  }

  Family family() {
    return family;
  }

  Ring ring() {
    return ring;
  }

  /** What the user should know of how the family was read, and of the masters that were found. */
  List<String> notes(Laporta laporta) {
    List<String> notes = new ArrayList<>();
    for (int k = 0; k < family.added().size(); k++) {
      int number = family.text().lines().size() + k + 1;
      notes.add(
          "added propagator " + number + " = " + family.added().get(k) + " to complete the family");
    }
    notes.addAll(laporta.notes());
    return List.copyOf(notes);
  }

  /** A learner, at a point of its own. */
  Laporta laporta() {
    return new Laporta(family, dimension, trace(), job);
  }

  /** A new trace of the invariants and the regulator. */
  Trace trace() {
    return new Trace(ring.size(), random);
  }

  private Tuple indices(Listed.Term term) {
    Unknown integral = term.integral();
    String fault = term.place() + ": " + integral;
    int count = integral.indices().size();
    if (integral.isWeight() || count == 0) {
      throw new InvalidInputException(
          fault
              + " is not an integral such as "
              + family.name()
              + family.corner(family.topSectors().get(0)));
    }
    if (!integral.name().isEmpty() && !integral.name().equals(family.name())) {
      throw new InvalidInputException(fault + " is not of the family " + family.name());
    }
    if (count != family.size() && count != family.text().lines().size()) {
      throw new InvalidInputException(
          fault
              + " has "
              + count
              + " indices, but "
              + family.name()
              + " has "
              + family.size()
              + " propagators");
    }
    if (integral.indices().toList().stream()
        .anyMatch(index -> index > LARGEST_INDEX || index < -LARGEST_INDEX)) {
      throw new InvalidInputException(fault + " has an index past the limit of " + LARGEST_INDEX);
    }
    return Tuple.generate(family.size(), i -> i < count ? integral.indices().get(i) : 0);
  }

  IntegralSum sum(Listed entry) {
    ExactValues values =
        new ExactValues(
            ring,
            family
                .text()
                .kinematics()
                .unit()
                .map(unit -> Map.of(unit, ring.one()))
                .orElse(Map.of()));
    return entry.terms().stream()
        .map(
            term ->
                IntegralSum.of(
                    indices(term), Places.at(term.place(), () -> values.read(term.coefficient()))))
        .reduce(IntegralSum.ZERO, IntegralSum::plus);
  }

  private Unknown named(Tuple indices) {
    return new Unknown(family.name(), indices);
  }

  /** All masters in and below the given sectors. */
  public Table masters(List<Integer> tops) {
    return UnluckyException.retry(
        () -> {
          Laporta laporta = laporta();
          List<Unknown> masters = laporta.masters(tops).stream().map(this::named).toList();
          return new Table(Map.of(), masters, notes(laporta));
        });
  }

  /** The preferred masters by their names; an integral that is listed twice counts once. */
  Map<Unknown, Listed> name(List<Listed> preferred) {
    Map<Unknown, Listed> named = new LinkedHashMap<>();
    int combinations = 0;
    for (Listed entry : preferred) {
      named.putIfAbsent(
          entry.combination()
              ? new Unknown(Unknown.COMBINATION, Tuple.of(++combinations))
              : named(indices(entry.first())),
          entry);
    }
    return named;
  }

  static void requireIndependent(Map<Unknown, Listed> preferred, Learned learned) {
    LinearSolution.dependence(learned.normalForms(), preferred.size(), learned.trace().field())
        .ifPresent(
            fault -> {
              Map.Entry<Unknown, Listed> entry =
                  List.copyOf(preferred.entrySet()).get(fault.index());
              throw new InvalidInputException(
                  entry.getValue().first().place()
                      + ": the preferred master "
                      + entry.getKey()
                      + (fault.vanishes()
                          ? " vanishes"
                          : " is linearly dependent on those before it"));
            });
  }

  public Table reduce(List<Listed> targets, List<Listed> preferred) {
    List<Tuple> wanted =
        targets.stream().map(entry -> indices(Tables.single(entry))).distinct().toList();
    Map<Unknown, Listed> basis = name(preferred);
    List<Unknown> names = List.copyOf(basis.keySet());
    List<IntegralSum> sums =
        Stream.concat(
                basis.values().stream().map(this::sum),
                wanted.stream().map(indices -> IntegralSum.of(indices, ring.one())))
            .toList();
    return UnluckyException.retry(
        () -> {
          Laporta laporta = laporta();
          Learned learned = laporta.learn(sums);
          requireIndependent(basis, learned);
          return Tables.of(
              wanted.stream().map(this::named).toList(),
              LinearSolution.of(
                  learned.trace(), learned.equations(), learned.targets(), names.size(), ring, job),
              column ->
                  column < names.size()
                      ? names.get(column)
                      : named(learned.integrals().get(column - names.size())),
              notes(laporta),
              job);
        });
  }

  /** The sums, and then their derivatives by each invariant in turn. */
  List<IntegralSum> withDerivatives(List<IntegralSum> sums) {
    List<IntegralSum> all = new ArrayList<>(sums);
    for (int x = 0; x < family.ring().size(); x++) {
      int variable = x;
      Operators.Operator operator =
          Places.at(
              family.text().kinematics().place(), () -> Operators.derivative(family, variable));
      all.addAll(job.map(sums.size(), k -> sums.get(k).derivative(variable, operator)));
    }
    return all;
  }

  /** A basis and, for each invariant, its matrix. */
  public record Derivatives(
      List<Unknown> basis,
      List<String> kinematics,
      List<TextMatrix> matrices,
      List<String> notes) {}

  /**
   * The equation of the given masters, followed by those that it, or the sectors {@code tops}, need
   * besides.
   */
  public Derivatives differentiate(List<Listed> preferred, List<Integer> tops) {
    Map<Unknown, Listed> given = name(preferred);
    return UnluckyException.retry(
        () -> {
          List<Unknown> names = new ArrayList<>(given.keySet());
          List<IntegralSum> basis =
              new ArrayList<>(given.values().stream().map(this::sum).toList());
          Laporta laporta = laporta();
          List<IntegralSum> more =
              laporta.masters(tops).stream()
                  .map(master -> IntegralSum.of(master, ring.one()))
                  .toList();
          while (true) {
            Learned learned =
                laporta.learn(
                    Stream.concat(withDerivatives(basis).stream(), more.stream()).toList());
            requireIndependent(given, learned);
            int size = basis.size();
            int[] columns = learned.masterColumns();
            PrimeField field = learned.trace().field();
            List<long[]> coordinates = learned.coordinates();
            Span span = Span.of(field, columns.length, coordinates.subList(0, size));
            Span needed = Span.of(field, columns.length, coordinates);
            if (needed.dimension() == size) {
              List<SortedMap<Integer, RationalFunction>> rows =
                  LinearSolution.of(
                      learned.trace(),
                      learned.equations(),
                      learned.targets().select(IntStream.range(0, size * ring.size()).toArray()),
                      size,
                      ring,
                      job);
              return new Derivatives(
                  names,
                  family.ring().names(),
                  job.map(
                      ring.size() - 1,
                      x ->
                          TextMatrix.of(
                              size,
                              (i, j) ->
                                  rows.get(x * size + i).getOrDefault(j, ring.zero()).toString())),
                  notes(laporta));
            }
            List<long[]> units = new Span(field, columns.length).kernel();
            for (int k = 0; k < columns.length; k++) {
              if (span.add(units.get(k))) {
                names.add(named(learned.integrals().get(columns[k])));
                basis.add(IntegralSum.of(learned.integrals().get(columns[k]), ring.one()));
              }
            }
          }
        });
  }
}
