package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.baikov.Representation;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.linear.Job;
import org.epsfactor.twist.FormSum;
import org.epsfactor.twist.MinimalTwist;

/** Integrals of a sector with their images as forms, in one dimension, the simplest first. */
record Candidates(List<IntegralSum> integrals, List<FormSum> forms) {
  /**
   * Up to that many dots. All numerators are tried without dots, and with dots the Baikov
   * variables.
   */
  static Candidates of(
      Representation representation, MinimalTwist twist, int dots, Ring ring, Job job) {
    Candidates found = new Candidates(new ArrayList<>(), new ArrayList<>());
    List<List<RationalFunction>> numerators = representation.numerators();
    for (int total = 0; total <= dots + 1; total++) {
      for (int count = 0; count <= Math.min(dots, total); count++) {
        List<Tuple> placings = Tuple.compositions(count, representation.lines());
        Collections.reverse(placings);
        List<Tuple> monomials =
            Tuple.compositions(
                total - count, total == 1 && count == 0 ? numerators.size() : representation.n());
        Collections.reverse(monomials);
        for (Tuple up : placings) {
          for (Tuple monomial : monomials) {
            job.checkCancelled();
            List<List<RationalFunction>> product =
                IntStream.range(0, monomial.size())
                    .boxed()
                    .flatMap(k -> Collections.nCopies(monomial.get(k), numerators.get(k)).stream())
                    .toList();
            Optional.of(representation.image(up, product))
                .filter(f -> !f.isZero())
                .flatMap(twist::form)
                .filter(form -> !found.forms.contains(form))
                .ifPresent(
                    form -> {
                      found.integrals.add(representation.integral(up, product, ring));
                      found.forms.add(form);
                    });
          }
        }
      }
    }
    return found;
  }
}
