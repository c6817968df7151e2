package org.epsfactor.masters;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.twist.FormSum;
import org.epsfactor.twist.MinimalTwist;
import org.epsfactor.twist.baikov.Representation;

/**
 * Integrals of a sector with their images as forms, in one dimension. Each image is worked out
 * once, and an integral is spelled out only when it is chosen.
 */
final class Candidates {
  /** The dots on the sector's lines, the powers of the numerators, and the image. */
  record Candidate(Tuple dots, Tuple powers, FormSum form) {}

  private record Integrand(Tuple dots, Tuple powers) {}

  /** Where no dot is allowed, numerators of this rank make up for it. */
  private static final int RANK_WITHOUT_DOTS = 3;

  private final Representation representation;
  private final MinimalTwist twist;
  private final List<List<RationalFunction>> numerators;
  private final int deepest;
  private final Job job;
  private final Map<Integrand, Optional<FormSum>> images = new HashMap<>();

  /** An image with a larger |mu| than {@code deepest} is left out. */
  Candidates(Representation representation, MinimalTwist twist, int deepest, Job job) {
    this.representation = representation;
    this.twist = twist;
    this.numerators = representation.numerators();
    this.deepest = deepest;
    this.job = job;
  }

  /**
   * Those with up to that many dots, the simplest first. All numerators are tried without dots, and
   * with dots the Baikov variables.
   */
  List<Candidate> upTo(int dots) {
    List<Integrand> all = new ArrayList<>();
    for (int total = 0; total <= (dots == 0 ? RANK_WITHOUT_DOTS : dots + 1); total++) {
      for (int count = 0; count <= Math.min(dots, total); count++) {
        int usable =
            count == 0 && (total == 1 || dots == 0) ? numerators.size() : representation.n();
        for (Tuple up : falling(count, representation.lines())) {
          // Averages over two numerators beyond the variables are dear.
          falling(total - count, usable).stream()
              .filter(powers -> powers.slice(representation.n(), usable).sum() <= 1)
              .forEach(powers -> all.add(new Integrand(up, powers)));
        }
      }
    }
    List<Integrand> fresh = all.stream().filter(one -> !images.containsKey(one)).toList();
    List<Optional<FormSum>> forms =
        job.map(fresh.size(), k -> image(fresh.get(k).dots, fresh.get(k).powers));
    IntStream.range(0, fresh.size()).forEach(k -> images.put(fresh.get(k), forms.get(k)));
    Map<FormSum, Candidate> found = new LinkedHashMap<>();
    for (Integrand one : all) {
      Objects.requireNonNull(images.get(one))
          .ifPresent(form -> found.putIfAbsent(form, new Candidate(one.dots, one.powers, form)));
    }

    return List.copyOf(found.values());
  }

  private static List<Tuple> falling(int total, int size) {
    List<Tuple> all = Tuple.compositions(total, size);
    Collections.reverse(all);
    return all;
  }

  IntegralSum integral(Candidate candidate, Ring ring) {
    return representation.integral(candidate.dots, product(candidate.powers), ring);
  }

  private List<List<RationalFunction>> product(Tuple powers) {
    List<List<RationalFunction>> factors = new ArrayList<>();
    for (int k = 0; k < powers.size(); k++) {
      factors.addAll(Collections.nCopies(powers.get(k), numerators.get(k)));
    }
    return factors;
  }

  /** Empty if the image is zero, too deep, or has a pole off the divisors. */
  private Optional<FormSum> image(Tuple dots, Tuple powers) {
    List<RationalFunction> terms = representation.imageTerms(dots, product(powers));
    job.spend(Budget.PER_EXACT_TERM * terms.stream().mapToDouble(RationalFunction::weight).sum());
    FormSum sum = FormSum.ZERO;
    // Poles off the divisors may cancel among the terms that have them.
    Optional<RationalFunction> rest = Optional.empty();
    for (RationalFunction term : terms) {
      Optional<Tuple> mu = twist.poles(term);
      if (mu.isEmpty()) {
        rest = Optional.of(rest.map(term::add).orElse(term));
      } else if (mu.get().sum() > deepest) {
        return Optional.empty();
      } else {
        sum = sum.plus(twist.form(term).orElseThrow());
      }
    }
    Optional<FormSum> last =
        rest.isEmpty() || rest.get().isZero() ? Optional.of(FormSum.ZERO) : twist.form(rest.get());
    return last.map(sum::plus).filter(form -> !form.terms().isEmpty() && form.depth() <= deepest);
  }
}
