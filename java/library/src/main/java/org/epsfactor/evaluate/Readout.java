package org.epsfactor.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Series;
import org.epsfactor.algebra.number.Comparison;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenRotation;

/** Turns the two runs at a point into decimals, and says by how much they miss their digits. */
record Readout(ResultFamily family, WrittenRotation result, int digits, int order) {
  /**
   * The values, with the most bits that one of them lacks. That is infinite if a series has no
   * digit at all, though it is not zero at the origin.
   */
  record Reading(PointValue value, double shortfall) {}

  /** Empty where a pole in eps that moves with the kinematics costs orders that are asked for. */
  Optional<Reading> of(Atlas.Known known) {
    Carrier.Bases rough = known.bases().get(0);
    Carrier.Bases fine = known.bases().get(1);
    if (fine.laporta().stream().anyMatch(series -> series.end() <= order)) {
      return Optional.empty();
    }
    Comparison comparison = new Comparison(digits);
    int deepest = Math.min(order, -2 * family.family().loops());
    Map<List<Integer>, SortedMap<Integer, Estimate>> integrals = new LinkedHashMap<>();
    for (int i = 0; i < family.laporta().size(); i++) {
      Series<Complex> own = fine.laporta().get(i);
      int lowest = Math.min(deepest, own.lowest());
      SortedMap<Integer, Estimate> series =
          comparison.of(rough.laporta().get(i), own, lowest, order);
      integrals.put(family.laporta().get(i).toList(), from(deepest, series));
    }
    // With holomorphic periods, some K vanish at their point. That is no reason to integrate anew.
    boolean hasPeriods =
        result.functions().stream().anyMatch(f -> f.kind() == FunctionKind.DERIVATIVES);
    Comparison ofK = hasPeriods ? new Comparison(digits) : comparison;
    Map<String, Estimate> functions = new LinkedHashMap<>();
    for (Definition function : result.functions()) {
      if (function.kind() != FunctionKind.VALUE) {
        functions.put(
            function.name(),
            ofK.of(
                Objects.requireNonNull(known.states().get(0).functions().get(function.name())),
                Objects.requireNonNull(known.states().get(1).functions().get(function.name()))));
      }
    }
    PointValue value =
        new PointValue(
            known.point(),
            known.origin().point(),
            integrals,
            basis(rough.j(), fine.j(), comparison),
            basis(rough.k(), fine.k(), ofK),
            functions);
    List<Boolean> standing = standing(known.bases());
    boolean isLost =
        IntStream.range(0, standing.size() - (hasPeriods ? fine.k().size() : 0))
            .anyMatch(i -> known.origin().standing().get(i) && !standing.get(i));
    double shortfall =
        Math.max(comparison.shortfall(), hasPeriods ? shortfallAsOne(rough.k(), fine.k()) : 0);
    return Optional.of(new Reading(value, isLost ? Double.POSITIVE_INFINITY : shortfall));
  }

  /** The bits that some series lack, if all digits count from their largest coefficient. */
  private double shortfallAsOne(List<Series<Complex>> rough, List<Series<Complex>> fine) {
    double size = Double.NEGATIVE_INFINITY;
    double error = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < fine.size(); i++) {
      for (int power = fine.get(i).lowest(); power < fine.get(i).stop(); power++) {
        size = Math.max(size, fine.get(i).get(power).log2());
        error = Math.max(error, fine.get(i).get(power).log2From(rough.get(i).get(power)));
      }
    }
    return Double.isInfinite(error) ? 0 : error - size + (digits + 2) * Complex.BITS_PER_DIGIT;
  }

  /** A series from some power on, or from an earlier one that is not zero. */
  private static SortedMap<Integer, Estimate> from(int power, SortedMap<Integer, Estimate> series) {
    return new TreeMap<>(series.tailMap(Math.min(power, first(List.of(series), power))));
  }

  /** For each Laporta master, each J and each K, whether the two runs share a digit of it. */
  static List<Boolean> standing(List<Carrier.Bases> runs) {
    List<Series<Complex>> rough = runs.get(0).all();
    List<Series<Complex>> fine = runs.get(1).all();
    return Indices.map(
        fine.size(), i -> Comparison.firstStanding(rough.get(i), fine.get(i)).isPresent());
  }

  /** The series of a basis, from the first power that one of them has. */
  private static List<SortedMap<Integer, Estimate>> basis(
      List<Series<Complex>> rough, List<Series<Complex>> fine, Comparison comparison) {
    int lowest = fine.stream().mapToInt(Series::lowest).min().orElse(0);
    List<SortedMap<Integer, Estimate>> all = new ArrayList<>();
    for (int i = 0; i < fine.size(); i++) {
      all.add(comparison.of(rough.get(i), fine.get(i), lowest, fine.get(i).end() - 1));
    }
    int first = first(all, lowest);
    all.forEach(series -> series.headMap(first).clear());
    return List.copyOf(all);
  }

  private static int first(List<SortedMap<Integer, Estimate>> all, int otherwise) {
    return all.stream()
        .flatMap(series -> series.entrySet().stream())
        .filter(term -> !term.getValue().isZero())
        .mapToInt(Map.Entry::getKey)
        .min()
        .orElse(otherwise);
  }
}
