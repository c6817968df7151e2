package org.epsfactor.result;

import java.util.List;
import java.util.function.Function;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.engine.runtime.Job;

/** A square matrix of expressions. */
public record WrittenMatrix(List<List<String>> rows) {
  public static final WrittenMatrix EMPTY = new WrittenMatrix(List.of());

  public static WrittenMatrix of(int size, Matrix.Entry<String> entry) {
    return new WrittenMatrix(Indices.map(size, i -> Indices.map(size, j -> entry.at(i, j))));
  }

  /** The entries of any matrix in some spelling, which is found on all threads. */
  public static <T> WrittenMatrix of(List<List<T>> rows, Function<T, String> spelling, Job job) {
    return new WrittenMatrix(
        job.map(rows.size(), i -> rows.get(i).stream().map(spelling).toList()));
  }

  /** By rows. */
  public List<String> entries() {
    return rows.stream().flatMap(List::stream).toList();
  }

  public int size() {
    return rows.size();
  }

  public String get(int i, int j) {
    return rows.get(i).get(j);
  }
}
