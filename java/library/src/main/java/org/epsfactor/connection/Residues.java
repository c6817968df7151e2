package org.epsfactor.connection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;

/** The field of rational functions modulo a letter. */
public final class Residues {
  private final Ring ring;

  /** The same with the variable last that the letter is solved for. */
  private final Ring sorted;

  private final EpsResidues field;

  public Residues(Ring ring, Polynomial letter) {
    this(
        ring,
        letter,
        Collections.min(
            Indices.where(ring.size(), x -> letter.degree(x) > 0),
            Comparator.comparing(
                x -> Tuple.of(letter.degree(x), leading(ring, letter, x).weight()))));
  }

  private Residues(Ring ring, Polynomial letter, int variable) {
    List<String> names = new ArrayList<>(ring.names());
    names.add(names.remove(variable));
    this.ring = ring;
    this.sorted = ring.with(names);
    this.field = new EpsResidues(sorted, ring.of(letter).in(sorted).numerator());
  }

  private static RationalFunction leading(Ring ring, Polynomial letter, int x) {
    return ring.of(letter).coefficient(x, letter.degree(x));
  }

  /** The normal form of a function that has no pole at the letter. */
  public RationalFunction reduce(RationalFunction function) {
    return function.isConstant() ? function : field.reduce(function.in(sorted)).in(ring);
  }
}
