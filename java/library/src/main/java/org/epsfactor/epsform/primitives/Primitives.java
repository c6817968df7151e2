package org.epsfactor.epsform.primitives;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.epsform.functions.Combinations;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;

/**
 * The primitives of the closed forms of one rotation: in the functions known so far where there is
 * one, and else a new function. Many masters couple to a block in the same few ways, so a form is
 * often a sum of earlier ones, which a few numbers show. The {@link Tower} decides the others on a
 * line, and the {@link Ansatz} finds what exists. One thread uses it.
 */
public final class Primitives {
  private final Functions functions;
  private final FunctionLine line;
  private final Tower tower;
  private final Combinations forms;
  private final List<Element> primitives = new ArrayList<>();

  public Primitives(Functions functions) {
    this.functions = functions;
    this.line = new FunctionLine(functions);
    this.tower = new Tower(line);
    this.forms = new Combinations(functions, functions.ring().size());
  }

  /** The form goes by variable. */
  public Element of(List<Element> given) {
    List<Element> form = given.stream().map(functions::plain).toList();
    if (Vectors.isZero(form)) {
      return functions.zero();
    }
    Optional<SortedMap<Integer, Rational>> weights = forms.find(form);
    if (weights.isPresent()) {
      return weights.get().entrySet().stream()
          .map(
              term ->
                  primitives.get(term.getKey()).scale(functions.ring().constant(term.getValue())))
          .reduce(functions.zero(), Element::add);
    }
    Element primitive = decide(form);
    forms.add(form);
    primitives.add(primitive);
    return primitive;
  }

  private Element decide(List<Element> form) {
    if (!line.holds(form)
        || functions
            .closure(Functions.symbols(form.stream()))
            .intersects(functions.undecided().symbols())) {
      return leaveOpen(form, "its derivative divides by a sum of periods");
    }
    Tower.Reduced reduced = tower.reduce(line.of(form));
    if (reduced.rest().isZero()) {
      return Ansatz.solve(List.copyOf(reduced.primitive().terms().keySet()), form, functions)
          .orElseGet(() -> leaveOpen(form, "its closed form is too long to be found"));
    }
    Element function = define(form);
    tower.add(function, reduced);
    return function;
  }

  private Element leaveOpen(List<Element> form, String reason) {
    Element function = define(form);
    functions.undecided().add(function, reason);
    return function;
  }

  private Element define(List<Element> form) {
    Element function = functions.unknowns(1, form.stream()).get(0);
    functions.define(function, form);
    return function;
  }
}
