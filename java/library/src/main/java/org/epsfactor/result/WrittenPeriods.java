package org.epsfactor.result;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.epsform.Shortfall;

/**
 * What a result with periods holds beside its rotation. Masters, rows and columns are counted from
 * one.
 */
public record WrittenPeriods(
    List<Form> forms,
    List<Geometry> geometries,
    List<Intersection> intersections,
    List<Shortfall> shortfalls) {
  public static final WrittenPeriods NONE =
      new WrittenPeriods(List.of(), List.of(), List.of(), List.of());

  /** A one-form by kinematic variable, and the entries of its constant matrix that are not zero. */
  public record Form(
      String name,
      List<String> components,
      SortedMap<Cell, String> matrix,
      Optional<Letter> letter) {}

  /** A form that is a constant factor, mostly 1, times the dlog of this argument. */
  public record Letter(String factor, String argument) {}

  /** On these masters, C = R(eps) D R(-eps)^T is rational, and D is constant. */
  public record Intersection(List<Integer> masters, WrittenMatrix ofJ, WrittenMatrix ofK) {}

  /** The curve y^2 = square, and its j-invariant if it is elliptic. */
  public record Curve(String variable, String square, Optional<String> j) {}

  /**
   * The periods that some blocks of K share. The system is theirs at eps = 0, for masters with
   * these levels, and the entries place the functions in its period matrix. The system and the
   * Picard-Fuchs operators go by kinematic variable, and are left out where they are very long.
   */
  public record Geometry(
      List<List<Integer>> blocks,
      List<Integer> levels,
      List<String> functions,
      Map<String, Cell> entries,
      List<WrittenMatrix> system,
      List<List<String>> operators,
      Optional<Curve> curve) {

    public int top() {
      return Collections.max(levels);
    }

    /** The number of masters on each level. */
    public List<Integer> hodgeNumbers() {
      return IntStream.rangeClosed(0, top())
          .mapToObj(level -> Collections.frequency(levels, level))
          .toList();
    }

    /** The simplest variety with these Hodge numbers. */
    public String kind() {
      int holomorphic = hodgeNumbers().get(0);
      if (top() == 0 || holomorphic != hodgeNumbers().get(top())) {
        return "other";
      }
      if (top() == 1) {
        return holomorphic == 1 ? "elliptic curve" : "curve of genus " + holomorphic;
      }
      return holomorphic > 1
          ? "other"
          : top() == 2 ? "K3 surface" : "Calabi-Yau " + top() + "-fold";
    }

    /** A sentence for the summary and the report. */
    public String describe() {
      return (kind().equals("other") ? "a block with the Hodge numbers " + hodgeNumbers() : kind())
          + " of "
          + blocks.stream()
              .map(block -> block.stream().map(i -> "K" + i).collect(Collectors.joining(", ")))
              .collect(Collectors.joining(" and of "))
          + ", with "
          + String.join(", ", functions);
    }
  }
}
