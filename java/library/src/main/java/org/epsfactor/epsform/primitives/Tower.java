package org.epsfactor.epsform.primitives;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.epsfactor.algebra.Indices;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Monomial;

/**
 * The integrals of one rotation as a tower over its periods, on a line. A form is reduced by
 * falling powers of the integrals, the latest first, as in Risch's algorithm. The terms with the
 * highest powers must be a derivative in their {@link PeriodModule}, up to constants times the
 * classes that earlier integrals have there. If they are not, their class is new, and so is the
 * form's integral.
 */
final class Tower {
  private final FunctionLine line;
  private final Map<Integer, Floor> floors = new TreeMap<>();

  /** A form is the derivative of this primitive, plus the rest. */
  record Reduced(LineElement primitive, LineElement rest) {}

  /**
   * An integral: its function times any roots, the same less the primitive that was found for its
   * form, and the highest terms of what that leaves.
   */
  private record Floor(LineElement function, LineElement reduced, LineElement leading) {}

  /** A primitive whose derivative begins with some terms. */
  private record Reducer(Supplier<LineElement> primitive, LineElement leading) {}

  Tower(FunctionLine line) {
    this.line = line;
  }

  /** Takes up the function that is defined by a form which did not reduce to zero. */
  void add(Element function, Reduced form) {
    LineElement own = line.of(function);
    LineElement reduced = new LineElement.Sum().add(own).add(form.primitive.negate()).value();
    floors.put(function.symbols().max().orElseThrow(), new Floor(own, reduced, leading(form.rest)));
  }

  private Monomial integrals(Monomial monomial) {
    return monomial.where(floors::containsKey);
  }

  private Monomial integrals(LineElement leading) {
    return integrals(leading.terms().keySet().iterator().next());
  }

  private int compare(Monomial a, Monomial b) {
    Monomial ratio = integrals(a.times(b.inverse()));
    return ratio.size() == 0 ? 0 : ratio.power(ratio.size() - 1);
  }

  private LineElement leading(LineElement form) {
    Monomial highest = Collections.max(form.terms().keySet(), this::compare);
    return form.where(monomial -> compare(monomial, highest) == 0);
  }

  Reduced reduce(LineElement form) {
    LineElement.Sum primitive = new LineElement.Sum();
    LineElement rest = form;
    while (!rest.isZero()) {
      Optional<LineElement> step = step(leading(rest));
      if (step.isEmpty()) {
        break;
      }
      LineElement next =
          new LineElement.Sum().add(rest).add(line.derivative(step.get()).negate()).value();
      if (!next.isZero() && compare(integrals(leading(next)), integrals(leading(rest))) >= 0) {
        throw new IllegalStateException("a step of the reduction leaves its terms");
      }
      primitive.add(step.get());
      rest = next;
    }
    return new Reduced(primitive.value(), rest);
  }

  /** A primitive whose derivative begins with these terms. */
  private Optional<LineElement> step(LineElement leading) {
    List<Reducer> waiting = reducers(integrals(leading));
    List<Reducer> used = new ArrayList<>();
    Set<Monomial> targets = new TreeSet<>(leading.terms().keySet());
    PeriodModule module = new PeriodModule(line, targets, floors::containsKey);
    while (true) {
      PeriodModule known = module;
      List<Reducer> met = waiting.stream().filter(other -> known.meets(other.leading)).toList();
      if (met.isEmpty()) {
        break;
      }
      waiting.removeAll(met);
      used.addAll(met);
      met.forEach(other -> targets.addAll(other.leading.terms().keySet()));
      module = new PeriodModule(line, targets, floors::containsKey);
    }
    return module
        .reduce(Indices.concat(List.of(leading), used.stream().map(Reducer::leading).toList()))
        .map(
            found -> {
              LineElement.Sum sum = new LineElement.Sum().add(found.primitive());
              for (int k : Indices.where(used.size(), r -> !found.weights().get(r + 1).isZero())) {
                sum.add(used.get(k).primitive.get(), found.weights().get(k + 1).negate());
              }
              return sum.value();
            });
  }

  /**
   * For an integral f whose own class has the powers of the earlier ones: the later ones, times one
   * more power of f. Its constant may hold square roots of numbers.
   */
  private List<Reducer> reducers(Monomial powers) {
    List<Reducer> reducers = new ArrayList<>();
    floors.forEach(
        (f, floor) -> {
          if (powers.where(g -> g < f).equals(integrals(floor.leading))) {
            int power = powers.powerOf(f);
            for (Monomial constant : line.functions().constants()) {
              LineElement later =
                  product(line.of(constant), powers.where(g -> g > f), Floor::function);
              LineElement factor = product(later, Monomial.of(f, power), Floor::function);
              reducers.add(
                  new Reducer(
                      () -> product(later, Monomial.of(f, power + 1), Floor::reduced),
                      new LineElement.Sum()
                          .add(line.multiply(factor, floor.leading), line.number(power + 1))
                          .value()));
            }
          }
        });
    return reducers;
  }

  private LineElement product(
      LineElement first, Monomial powers, Function<Floor, LineElement> factor) {
    LineElement product = first;
    for (int f : powers.symbols().toArray()) {
      for (int k = 0; k < powers.powerOf(f); k++) {
        product = line.multiply(product, factor.apply(Objects.requireNonNull(floors.get(f))));
      }
    }
    return product;
  }
}
