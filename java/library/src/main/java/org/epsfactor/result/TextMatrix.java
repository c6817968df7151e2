package org.epsfactor.result;

import java.util.List;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Matrix;

/** A square matrix of expressions. */
public record TextMatrix(List<List<String>> rows) {
  public static TextMatrix of(int size, Matrix.Entry<String> entry) {
    return new TextMatrix(
        IntStream.range(0, size)
            .mapToObj(i -> IntStream.range(0, size).mapToObj(j -> entry.at(i, j)).toList())
            .toList());
  }

  public int size() {
    return rows.size();
  }

  public String get(int i, int j) {
    return rows.get(i).get(j);
  }

  /** The sum of terms, of which those that are "0" are left out. */
  public static String sum(Iterable<String> terms) {
    StringBuilder text = new StringBuilder();
    for (String term : terms) {
      if (!term.equals("0")) {
        text.append(text.isEmpty() || term.startsWith("-") ? "" : "+").append(term);
      }
    }
    return text.isEmpty() ? "0" : text.toString();
  }
}
