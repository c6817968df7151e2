package org.epsfactor.reconstruct;

import java.util.List;
import org.epsfactor.algebra.ModularPolynomial;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.field.PrimeField;
import org.epsfactor.runtime.Job;

/** The powers of letters that some denominators need, at many points, in one flat table. */
final class LetterPowers {
  private final PrimeField field;

  /**
   * Where each letter's first power stands in a point's row; the last entry is the row's length.
   */
  private final int[] offsets;

  private final long[] table;

  LetterPowers(
      List<OpenNumerator> open,
      List<Polynomial> letters,
      PrimeField field,
      List<long[]> points,
      Job job) {
    this.field = field;
    this.offsets = new int[letters.size() + 1];
    for (OpenNumerator one : open) {
      for (int i = 0; i < one.factors.length; i += 2) {
        offsets[one.factors[i] + 1] = Math.max(offsets[one.factors[i] + 1], one.factors[i + 1]);
      }
    }
    for (int letter = 0; letter < letters.size(); letter++) {
      offsets[letter + 1] += offsets[letter];
    }
    this.table = new long[Math.multiplyExact(points.size(), offsets[letters.size()])];
    List<ModularPolynomial> images = letters.stream().map(letter -> letter.modulo(field)).toList();
    job.forEach(points.size(), point -> fill(point, points.get(point), images));
  }

  private void fill(int point, long[] coordinates, List<ModularPolynomial> letters) {
    int row = point * offsets[letters.size()];
    for (int letter = 0; letter < letters.size(); letter++) {
      int first = row + offsets[letter];
      for (int at = first; at < row + offsets[letter + 1]; at++) {
        table[at] =
            at == first
                ? letters.get(letter).at(coordinates)
                : field.mul(table[at - 1], table[first]);
      }
    }
  }

  /** A value at one of the points, times the denominator of its output. */
  long cleared(long value, OpenNumerator of, int point) {
    int row = point * offsets[offsets.length - 1] - 1;
    long product = value;
    for (int i = 0; i < of.factors.length; i += 2) {
      product = field.mul(product, table[row + offsets[of.factors[i]] + of.factors[i + 1]]);
    }
    return product;
  }
}
