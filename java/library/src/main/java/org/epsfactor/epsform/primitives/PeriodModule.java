package org.epsfactor.epsform.primitives;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.modular.Univariate;
import org.epsfactor.connection.LineSolutions;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;

/**
 * The monomials that a primitive of some terms can have, if all have the same powers of the
 * integrals, and derivatives of those are left aside. A derivative keeps the degree in the periods
 * of each geometry and lowers no pole in them, so these are finitely many. Their coefficients solve
 * a linear system on the line, which has a rational solution just if the form's class in the
 * module's cohomology is zero.
 */
final class PeriodModule {
  private final FunctionLine line;
  private final Functions functions;

  /** The roots and the periods that can occur. */
  private final BitSet symbols;

  /** Whether a monomial has the module's powers of the integrals. */
  private final Predicate<Monomial> within;

  private final Map<Integer, Integer> lowest = new HashMap<>();
  private final int highest;

  /** Each monomial, and those of the module that its derivative has. */
  private final SortedMap<Monomial, LineElement> members = new TreeMap<>();

  private final Set<Monomial> targets;

  /** A form is the derivative of this primitive, less the others times these constants. */
  record Reduction(LineElement primitive, List<Fraction> weights) {}

  /** For the monomials of some forms. The integrals are all other functions than these symbols. */
  PeriodModule(FunctionLine line, Set<Monomial> targets, IntPredicate isIntegral) {
    this.line = line;
    this.functions = line.functions();
    this.targets = targets;
    Monomial integrals = targets.iterator().next().where(isIntegral);
    this.within = monomial -> monomial.where(isIntegral).equals(integrals);
    BitSet present = new BitSet();
    targets.forEach(m -> m.symbols().filter(isIntegral.negate()).forEach(present::set));
    this.symbols = functions.closure(present);
    symbols.stream()
        .filter(f -> functions.kind(f) == FunctionKind.VALUE)
        .boxed()
        .toList()
        .forEach(symbols::clear);
    Set<Monomial> steps = new TreeSet<>();
    Set<Integer> divisors = new HashSet<>();
    for (int f : symbols.stream().toArray()) {
      for (Monomial m : line.slope(f).terms().keySet()) {
        steps.add(m.times(Monomial.of(f, -1)));
        m.symbols().filter(g -> m.powerOf(g) < 0).forEach(divisors::add);
      }
    }
    // Where a derivative divides by a period, as on a K3 surface, a primitive's pole can cancel.
    symbols.stream()
        .forEach(
            f ->
                lowest.put(
                    f,
                    Math.min(0, targets.stream().mapToInt(m -> m.powerOf(f)).min().orElseThrow())
                        - (divisors.contains(f) ? 1 : 0)));
    this.highest =
        targets.stream().mapToInt(this::degree).max().orElseThrow() + (divisors.isEmpty() ? 0 : 2);
    close(steps);
  }

  /** The sum of the positive powers of periods. */
  private int degree(Monomial monomial) {
    return monomial
        .symbols()
        .filter(f -> symbols.get(f) && functions.kind(f) != FunctionKind.SQUARE)
        .map(f -> Math.max(0, monomial.powerOf(f)))
        .sum();
  }

  private Monomial shifted(Monomial monomial, Monomial step) {
    Monomial product = monomial.times(step);
    Monomial roots = product.where(f -> functions.kind(f) == FunctionKind.SQUARE);
    return roots
        .symbols()
        .mapToObj(f -> Monomial.of(f, roots.powerOf(f) & 1))
        .reduce(product.times(roots.inverse()), Monomial::times);
  }

  private boolean isBounded(Monomial monomial) {
    return degree(monomial) <= highest
        && monomial.symbols().allMatch(f -> monomial.powerOf(f) >= lowest.getOrDefault(f, 0));
  }

  /** Adds all monomials that a derivative joins to the targets, in either direction. */
  private void close(Set<Monomial> steps) {
    Set<Monomial> seen = new HashSet<>(targets);
    for (Deque<Monomial> open = new ArrayDeque<>(targets); !open.isEmpty(); ) {
      functions.job().checkCancelled();
      Monomial reached = open.pop();
      List<Monomial> next = new ArrayList<>();
      if (isBounded(reached)) {
        members.put(reached, image(reached));
        next.addAll(image(reached).terms().keySet());
      }
      steps.stream()
          .map(step -> shifted(reached, step.inverse()))
          .filter(m -> !seen.contains(m) && isBounded(m) && image(m).terms().containsKey(reached))
          .forEach(next::add);
      next.stream().filter(seen::add).forEach(open::add);
    }
  }

  private LineElement image(Monomial monomial) {
    return line.derivative(monomial).where(within);
  }

  /** Whether a form has a term that this module's terms could cancel. */
  boolean meets(LineElement form) {
    Set<Monomial> own = form.terms().keySet();
    return !Collections.disjoint(own, members.keySet())
        || members.values().stream()
            .anyMatch(image -> !Collections.disjoint(own, image.terms().keySet()));
  }

  /** Drops the members whose derivative has a term that nothing else could cancel. */
  private List<Monomial> needed() {
    SortedMap<Monomial, LineElement> kept = new TreeMap<>(members);
    while (true) {
      Map<Monomial, Integer> counts = new HashMap<>();
      Stream.of(
              targets.stream(),
              kept.keySet().stream(),
              kept.values().stream().flatMap(image -> image.terms().keySet().stream()))
          .flatMap(Function.identity())
          .forEach(m -> counts.merge(m, 1, Integer::sum));
      if (!kept.values()
          .removeIf(
              image ->
                  image.terms().keySet().stream().anyMatch(m -> counts.getOrDefault(m, 0) == 1))) {
        return List.copyOf(kept.keySet());
      }
    }
  }

  /** For the first of the forms whose monomials are the targets. Its own weight is one. */
  Optional<Reduction> reduce(List<LineElement> forms) {
    List<Monomial> unknowns = needed();
    List<LineElement> columns =
        Indices.concat(forms, unknowns.stream().map(m -> image(m).negate()).toList());
    Map<Monomial, Integer> rows = new HashMap<>();
    unknowns.forEach(m -> rows.put(m, forms.size() + rows.size()));
    Map<Cell, Fraction> entries = new TreeMap<>();
    for (int j : Indices.range(columns.size())) {
      columns
          .get(j)
          .terms()
          .forEach(
              (m, c) ->
                  entries.put(
                      new Cell(rows.computeIfAbsent(m, key -> forms.size() + rows.size()), j), c));
    }
    Bound sources = bound(forms);
    Bound system = bound(columns.subList(forms.size(), columns.size()));
    // The poles of a primitive are those of its form, and those that the periods' basis has.
    int power = 1 + Math.max(1, highest);
    Univariate denominator = sources.denominator.multiply(system.denominator.pow(power));
    int degree = denominator.degree() + sources.growth + power * system.growth;
    return new LineSolutions(entries, columns.size(), functions.job())
        .find(denominator, degree)
        .map(
            solution -> {
              LineElement.Sum sum = new LineElement.Sum();
              IntStream.range(0, unknowns.size())
                  .forEach(k -> sum.add(unknowns.get(k), solution.get(forms.size() + k)));
              return new Reduction(sum.value(), solution.subList(0, forms.size()));
            });
  }

  /** The common denominator of some forms, and the order of their pole at infinity. */
  private record Bound(Univariate denominator, int growth) {}

  private Bound bound(List<LineElement> forms) {
    List<Fraction> all = forms.stream().flatMap(form -> form.terms().values().stream()).toList();
    return new Bound(
        all.stream()
            .map(Fraction::denominator)
            .distinct()
            .reduce(line.number(1).denominator(), Univariate::lcm),
        all.stream()
            .mapToInt(c -> 2 + c.numerator().degree() - c.denominator().degree())
            .reduce(0, Math::max));
  }
}
