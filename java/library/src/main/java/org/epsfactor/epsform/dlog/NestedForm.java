package org.epsfactor.epsform.dlog;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Squares;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;

/**
 * A one-form y (p + q r) beside a nested root y, whose square is a polynomial in the kinematics and
 * a plain root r. The square of r is a polynomial too.
 *
 * @param square the parts of y^2 without and with r
 * @param components for each variable, p and q
 */
record NestedForm(
    Element y,
    Element r,
    RationalFunction inner,
    List<RationalFunction> square,
    List<List<RationalFunction>> components) {
  /** For an algebraic form. Empty unless it is of this kind. */
  static Optional<NestedForm> of(List<Element> given, Functions functions) {
    List<Element> form = given.stream().map(functions::writtenOut).toList();
    Ring ring = functions.ring();
    Optional<Element> first =
        form.stream()
            .flatMap(one -> one.terms().keySet().stream())
            .findFirst()
            .map(m -> functions.term(m, ring.one()));
    List<Monomial> under =
        first.stream()
            .flatMap(root -> root.expand(root).terms().keySet().stream())
            .filter(m -> m.size() > 0)
            .toList();
    if (under.size() != 1) {
      return Optional.empty();
    }
    Element bare = functions.term(under.get(0), ring.one());
    Squares.Split inner =
        Squares.split(bare.expand(bare).terms().getOrDefault(Monomial.ONE, ring.one()));
    Function<Element, List<RationalFunction>> parts =
        sum ->
            List.of(
                sum.terms().getOrDefault(Monomial.ONE, ring.zero()),
                sum.terms().getOrDefault(under.get(0), ring.zero()).multiply(inner.root()));
    Element root = first.get();
    Element y =
        root.scale(
            Squares.split(Vectors.overContent(parts.apply(root.expand(root))).inverse())
                .root()
                .inverse());
    Element over = y.inverse();
    List<Element> rests = form.stream().map(over::expand).toList();
    boolean fits =
        bare.expand(bare).symbols().findAny().isEmpty()
            && rests.stream()
                .allMatch(
                    rest -> Set.of(Monomial.ONE, under.get(0)).containsAll(rest.terms().keySet()));
    return Optional.of(
            new NestedForm(
                y,
                bare.scale(inner.root().inverse()),
                inner.rest(),
                parts.apply(y.expand(y)),
                rests.stream().map(parts).toList()))
        .filter(found -> fits);
  }

  /** The variables that it depends on. */
  List<Integer> variables() {
    return Indices.where(components.size(), x -> !Vectors.isZero(components.get(x)));
  }

  /** The degrees that 1, r, y and r y count as, rounded up. */
  List<Integer> degrees() {
    int twice = inner.numerator().degree();
    int ofY =
        Math.max(
            2 * square.get(0).numerator().degree(), 2 * square.get(1).numerator().degree() + twice);
    return List.of(0, (twice + 1) / 2, (ofY + 3) / 4, (ofY + 2 * twice + 3) / 4);
  }
}
