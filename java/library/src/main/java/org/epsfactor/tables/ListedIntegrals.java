package org.epsfactor.tables;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.epsfactor.algebra.ExactValues;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.family.Family;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.family.Learned;
import org.epsfactor.family.RegulatedFamily;
import org.epsfactor.input.Listed;
import org.epsfactor.input.Unknown;

/**
 * Turns the entries of a user's list into integrals of one family, and refuses those that are none.
 */
public final class ListedIntegrals {
  private static final int LARGEST_INDEX = 200;

  private final Family family;
  private final Ring ring;

  public ListedIntegrals(RegulatedFamily regulated) {
    this.family = regulated.family();
    this.ring = regulated.ring();
  }

  /** The indices of some targets, each once. */
  public List<Tuple> targets(List<Listed> entries) {
    return entries.stream().map(entry -> indices(Tables.single(entry))).distinct().toList();
  }

  /** Each integral as a sum of one term. */
  public List<IntegralSum> alone(List<Tuple> integrals) {
    return integrals.stream().map(indices -> IntegralSum.of(indices, ring.one())).toList();
  }

  public List<IntegralSum> sums(Collection<Listed> entries) {
    return entries.stream().map(this::sum).toList();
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

  private IntegralSum sum(Listed entry) {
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

  public Unknown named(Tuple indices) {
    return new Unknown(family.name(), indices);
  }

  /** The preferred masters by their names; an integral that is listed twice counts once. */
  public Map<Unknown, Listed> name(List<Listed> preferred) {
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

  /** Refuses preferred masters, the first targets of a reduction, that are no part of a basis. */
  public static void requireIndependent(Map<Unknown, Listed> preferred, Learned learned) {
    Optional<LinearSolution.Dependence> fault =
        LinearSolution.dependence(learned.normalForms(), preferred.size(), learned.trace().field());
    if (fault.isPresent()) {
      Map.Entry<Unknown, Listed> entry = List.copyOf(preferred.entrySet()).get(fault.get().index());
      throw new InvalidInputException(
          entry.getValue().first().place()
              + ": the preferred master "
              + entry.getKey()
              + (fault.get().vanishes()
                  ? " vanishes"
                  : " is linearly dependent on those before it"));
    }
  }

  /**
   * The name of each column of a solution: the preferred masters, and then the reduction's
   * integrals.
   */
  public IntFunction<Unknown> columns(List<Unknown> preferred, Learned learned) {
    return column ->
        column < preferred.size()
            ? preferred.get(column)
            : named(learned.integrals().get(column - preferred.size()));
  }
}
