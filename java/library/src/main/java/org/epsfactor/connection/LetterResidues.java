package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.runtime.Budget;
import org.epsfactor.engine.runtime.Job;

/** The field of rational functions modulo a letter. */
public final class LetterResidues {
  /** A lift has poles of at most this order. */
  private static final int DEEPEST_POLE = 8;

  /** The bits at which a number costs as much as the term that holds it. */
  private static final int LONG_NUMBER = 2048;

  private final Ring ring;
  private final Polynomial letter;
  private final Job job;

  /** The same with the variable last that the letter is solved for. */
  private final Ring sorted;

  private final EpsResidues field;

  public LetterResidues(Ring ring, Polynomial letter, Job job) {
    this(
        ring,
        letter,
        Collections.min(
            Indices.where(ring.size(), x -> letter.degree(x) > 0),
            Comparator.comparing(
                x -> Tuple.of(letter.degree(x), leading(ring, letter, x).weight()))),
        job);
  }

  private LetterResidues(Ring ring, Polynomial letter, int variable, Job job) {
    List<String> names = new ArrayList<>(ring.names());
    names.add(names.remove(variable));
    this.ring = ring;
    this.job = job;
    this.letter = letter;
    this.sorted = ring.with(names);
    this.field = new EpsResidues(sorted, ring.of(letter).in(sorted).numerator());
  }

  private static RationalFunction leading(Ring ring, Polynomial letter, int x) {
    return ring.of(letter).coefficient(x, letter.degree(x));
  }

  /** Inverses multiply the length of numbers by the degree, and gcds cost the square of that. */
  private double work(RationalFunction function) {
    double length = function.numerator().height() * (double) letter.degree() / LONG_NUMBER;
    return Budget.PER_EXACT_TERM * function.weight() * letter.size() * (1 + length * length);
  }

  /** The normal form of a function that has no pole at the letter. */
  public RationalFunction reduce(RationalFunction function) {
    job.spend(work(function));
    return function.isConstant() ? function : field.reduce(function.in(sorted)).in(ring);
  }

  /** The inverse of a normal form other than zero. */
  RationalFunction inverse(RationalFunction function) {
    job.spend(work(function) * Math.pow(letter.degree(), 2));
    RationalFunction top = ring.of(function.numerator());
    return field.inverse(top.in(sorted)).in(ring).multiply(top.divide(function));
  }

  /**
   * A function with the same normal form whose poles are among some other letters, if there is one.
   * In coordinates in which the letter is monic, a polynomial has a normal form without poles.
   */
  Optional<RationalFunction> lift(RationalFunction form, Collection<Polynomial> allowed) {
    if (allowed.containsAll(form.poles().keySet())) {
      return Optional.of(form);
    }
    int x = ring.names().indexOf(sorted.names().get(sorted.size() - 1));
    int slope = 0;
    while (skewed(ring.of(letter), x, slope).degree(x) < letter.degree()) {
      slope++;
    }
    LetterResidues monic =
        new LetterResidues(ring, skewed(ring.of(letter), x, slope).numerator(), x, job);
    RationalFunction top = monic.reduce(skewed(form, x, slope));
    List<RationalFunction> useful = new ArrayList<>();
    // The inverse of a long letter is dear, so those are left out once all poles have a cause.
    Set<Polynomial> open = new HashSet<>(top.poles().keySet());
    for (Polynomial other :
        allowed.stream().sorted(Comparator.comparingInt(Polynomial::size)).toList()) {
      if (!open.isEmpty() || other.size() < letter.size()) {
        RationalFunction factor = skewed(ring.of(other), x, slope);
        Set<Polynomial> poles = monic.reduce(factor.inverse()).poles().keySet();
        open.removeAll(poles);
        if (!Collections.disjoint(poles, top.poles().keySet())) {
          useful.add(factor);
        }
      }
    }
    if (!open.isEmpty()) {
      return Optional.empty();
    }
    List<RationalFunction> bottom = new ArrayList<>();
    for (int order = 0; order < DEEPEST_POLE && !top.poles().isEmpty(); order++) {
      top = useful.stream().reduce(top, (a, b) -> monic.reduce(a.multiply(b)));
      bottom.addAll(useful);
    }
    if (!top.poles().isEmpty()) {
      return Optional.empty();
    }
    RationalFunction over = ring.one();
    for (RationalFunction factor : bottom) {
      RationalFunction less = monic.reduce(top.divide(factor));
      top = less.poles().isEmpty() ? less : top;
      over = less.poles().isEmpty() ? over : over.divide(factor);
    }
    return Optional.of(skewed(top.multiply(over), x, -slope));
  }

  /** Adds multiples of one variable to the letter's others. Minus the slope undoes it. */
  private RationalFunction skewed(RationalFunction function, int x, int slope) {
    RationalFunction result = function;
    Rational step = Rational.of(Math.abs(slope));
    RationalFunction along = ring.variable(x).multiply(Rational.of(Integer.signum(slope)));
    for (int y : Indices.where(ring.size(), v -> slope != 0 && v != x && letter.degree(v) > 0)) {
      result = result.substitute(y, ring.variable(y).add(along.multiply(step)));
      // With powers that grow this fast, the letter's leading form vanishes at few slopes.
      step = step.pow(letter.degree() + 1);
    }
    return result;
  }
}
