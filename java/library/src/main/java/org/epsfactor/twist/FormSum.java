package org.epsfactor.twist;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;

/**
 * A sum of forms, with coefficients rational in the kinematics and eps. Sums of monomials stand for
 * the distribution identities.
 */
public record FormSum(SortedMap<Form, RationalFunction> terms) {
  public static final FormSum ZERO = new FormSum(new TreeMap<>());

  public FormSum {
    SortedMap<Form, RationalFunction> copy = new TreeMap<>(terms);
    copy.values().removeIf(RationalFunction::isZero);
    terms = Collections.unmodifiableSortedMap(copy);
  }

  public static FormSum of(Form form, RationalFunction coefficient) {
    return new FormSum(new TreeMap<>(Map.of(form, coefficient)));
  }

  public FormSum plus(FormSum other) {
    SortedMap<Form, RationalFunction> sum = new TreeMap<>(terms);
    other.terms.forEach((form, c) -> sum.merge(form, c, RationalFunction::add));
    return new FormSum(sum);
  }

  public FormSum times(RationalFunction factor) {
    SortedMap<Form, RationalFunction> product = new TreeMap<>(terms);
    product.replaceAll((form, c) -> c.multiply(factor));
    return new FormSum(product);
  }

  /** The largest |mu|. */
  public int depth() {
    return terms.isEmpty() ? 0 : terms.lastKey().mu().sum();
  }

  /** The terms by mu, each as its numerator's coefficients. */
  public Map<Tuple, Map<Tuple, RationalFunction>> byMu() {
    Map<Tuple, Map<Tuple, RationalFunction>> groups = new LinkedHashMap<>();
    terms.forEach(
        (form, c) ->
            groups.computeIfAbsent(form.mu(), mu -> new LinkedHashMap<>()).put(form.monomial(), c));
    return groups;
  }
}
