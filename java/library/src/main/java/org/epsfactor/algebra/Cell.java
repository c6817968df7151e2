package org.epsfactor.algebra;

import java.util.Set;
import java.util.stream.Collectors;

/** The place of an entry in a matrix, counted from zero. Cells are ordered by rows. */
public record Cell(int row, int column) implements Comparable<Cell> {
  private static final int MOST_NAMED = 12;

  @Override
  public int compareTo(Cell other) {
    return row != other.row
        ? Integer.compare(row, other.row)
        : Integer.compare(column, other.column);
  }

  /** The first few of some cells, counted from one, for a message. */
  public static String describe(Set<Cell> cells) {
    String some =
        cells.stream()
            .limit(MOST_NAMED)
            .map(cell -> "(" + (cell.row + 1) + "," + (cell.column + 1) + ")")
            .collect(Collectors.joining(" "));
    int more = cells.size() - MOST_NAMED;
    return "entries " + some + (more > 0 ? " and " + more + " more" : "");
  }
}
