package org.epsfactor.io.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;

/**
 * Draws a {@link Graph} as inline SVG. The vertices and the ends of the legs are placed so that
 * their distances on the page follow those in the graph, by stress majorisation from a few seeded
 * starts. Strict arithmetic gives the same bytes everywhere.
 */
final class GraphDrawing {
  private static final int WIDTH = 230;
  private static final int HEIGHT = 160;
  private static final int MARGIN = 30;
  private static final int STARTS = 6;
  private static final int ROUNDS = 60;
  private static final double LEG = 0.6;

  private static final double PETAL = 60;

  /** A range of directions. */
  private record Gap(double start, double width) {}

  private final Graph graph;

  /**
   * For each vertex with a leg, the point at which that ends. The vertices are the first points.
   */
  private final Map<Integer, Integer> ends = new TreeMap<>();

  private final double[][] distances;
  private double[][] points = new double[0][];

  private GraphDrawing(Graph graph) {
    this.graph = graph;
    int vertices = graph.legs().size();
    IntStream.range(0, vertices)
        .filter(v -> !graph.legs().get(v).isEmpty())
        .forEach(v -> ends.put(v, vertices + ends.size()));
    int count = vertices + ends.size();
    distances = new double[count][count];
    for (int a = 0; a < count; a++) {
      Arrays.fill(distances[a], count);
      distances[a][a] = 0;
    }
    graph.edges().stream()
        .filter(edge -> edge.from() != edge.to())
        .forEach(edge -> join(edge.from(), edge.to(), 1));
    ends.forEach((vertex, end) -> join(vertex, end, LEG));
    for (int via = 0; via < count; via++) {
      for (double[] row : distances) {
        for (int b = 0; b < count; b++) {
          row[b] = Math.min(row[b], row[via] + distances[via][b]);
        }
      }
    }
  }

  static String of(Graph graph) {
    GraphDrawing drawing = new GraphDrawing(graph);
    drawing.place();
    return drawing.svg();
  }

  private void join(int a, int b, double length) {
    distances[a][b] = length;
    distances[b][a] = length;
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])) + 1e-9;
  }

  private void place() {
    SplittableRandom random = new SplittableRandom(1);
    double least = Double.POSITIVE_INFINITY;
    for (int start = 0; start < STARTS; start++) {
      double[][] trial =
          Stream.generate(() -> random.doubles(2).toArray())
              .limit(distances.length)
              .toArray(double[][]::new);
      double stress = 0;
      for (int round = 0; round < ROUNDS; round++) {
        stress = relax(trial);
      }
      if (stress < least) {
        least = stress;
        points = trial;
      }
    }
    fit();
  }

  /** Moves each point to the mean of where the others want it, and gives the stress before that. */
  private double relax(double[][] trial) {
    double stress = 0;
    for (int a = 0; a < trial.length && trial.length > 1; a++) {
      double[] sum = new double[3];
      for (int b = 0; b < trial.length; b++) {
        double weight = a == b ? 0 : 1 / (distances[a][b] * distances[a][b]);
        double now = distance(trial[a], trial[b]);
        stress += weight * (now - distances[a][b]) * (now - distances[a][b]);
        for (int axis = 0; axis < 2; axis++) {
          sum[axis] +=
              weight * (trial[b][axis] + distances[a][b] * (trial[a][axis] - trial[b][axis]) / now);
        }
        sum[2] += weight;
      }
      trial[a] = new double[] {sum[0] / sum[2], sum[1] / sum[2]};
    }
    return stress;
  }

  /** Turns the long axis to the horizontal, and scales the points into the picture. */
  private void fit() {
    double[] mean = {
      Stream.of(points).mapToDouble(p -> p[0]).average().orElseThrow(),
      Stream.of(points).mapToDouble(p -> p[1]).average().orElseThrow()
    };
    double angle =
        StrictMath.atan2(
                Stream.of(points).mapToDouble(p -> 2 * (p[0] - mean[0]) * (p[1] - mean[1])).sum(),
                Stream.of(points)
                    .mapToDouble(
                        p ->
                            (p[0] - mean[0]) * (p[0] - mean[0])
                                - (p[1] - mean[1]) * (p[1] - mean[1]))
                    .sum())
            / 2;
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    Arrays.setAll(
        points,
        a ->
            new double[] {
              cos * points[a][0] + sin * points[a][1], cos * points[a][1] - sin * points[a][0]
            });
    DoubleSummaryStatistics x = Stream.of(points).mapToDouble(p -> p[0]).summaryStatistics();
    DoubleSummaryStatistics y = Stream.of(points).mapToDouble(p -> p[1]).summaryStatistics();
    double scale =
        Math.min(
            (WIDTH - 2.0 * MARGIN) / (x.getMax() - x.getMin() + 0.1),
            (HEIGHT - 1.5 * MARGIN) / (y.getMax() - y.getMin() + 0.1));
    Arrays.setAll(
        points,
        a ->
            new double[] {
              WIDTH / 2.0 + scale * (points[a][0] - (x.getMin() + x.getMax()) / 2),
              HEIGHT / 2.0 + scale * (points[a][1] - (y.getMin() + y.getMax()) / 2)
            });
  }

  private static String at(double x, double y) {
    return Math.round(x) + " " + Math.round(y);
  }

  private static String label(String kind, double x, double y, String text) {
    return "<text class=\""
        + kind
        + "\" x=\""
        + Math.round(x)
        + "\" y=\""
        + Math.round(y + 4)
        + "\">"
        + Notation.MATHML.text(text)
        + "</text>";
  }

  private String svg() {
    StringBuilder svg =
        new StringBuilder(
            "<svg class=\"graph\" role=\"img\" aria-label=\"Feynman graph\" width=\""
                + WIDTH
                + "\" height=\""
                + HEIGHT
                + "\">");
    StringBuilder labels = new StringBuilder();
    ends.forEach(
        (vertex, end) -> {
          double[] p = points[end];
          svg.append(
              "<path class=\"leg\" d=\"M"
                  + at(points[vertex][0], points[vertex][1])
                  + "L"
                  + at(p[0], p[1])
                  + "\"/>");
          labels.append(
              label(
                  "leg",
                  p[0],
                  p[1] + (p[1] > points[vertex][1] + 4 ? 9 : -9),
                  graph.legs().get(vertex)));
        });
    graph.edges().stream()
        .collect(
            Collectors.groupingBy(
                edge ->
                    new Cell(Math.min(edge.from(), edge.to()), Math.max(edge.from(), edge.to())),
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (cell, parallel) ->
                IntStream.range(0, parallel.size())
                    .forEach(k -> edge(cell, k, parallel, svg, labels)));
    IntStream.range(0, graph.legs().size())
        .forEach(
            v ->
                svg.append(
                    "<circle r=\"3\" cx=\""
                        + Math.round(points[v][0])
                        + "\" cy=\""
                        + Math.round(points[v][1])
                        + "\"/>"));
    return svg.append(labels).append("</svg>").toString();
  }

  /**
   * Lines between the same two vertices bend apart, and those that close on themselves are petals.
   */
  private void edge(
      Cell cell, int place, List<Graph.Edge> parallel, StringBuilder svg, StringBuilder labels) {
    double[] a = points[cell.row()];
    double[] b = points[cell.column()];
    double[] first;
    double[] second;
    if (cell.row() == cell.column()) {
      Gap gap = widestGap(cell.row());
      double angle = gap.start + gap.width * (place + 0.5) / parallel.size();
      double half = Math.min(0.7, 0.4 * gap.width / parallel.size());
      first =
          new double[] {
            a[0] + PETAL * StrictMath.cos(angle - half), a[1] + PETAL * StrictMath.sin(angle - half)
          };
      second =
          new double[] {
            a[0] + PETAL * StrictMath.cos(angle + half), a[1] + PETAL * StrictMath.sin(angle + half)
          };
    } else {
      double bend = (place - (parallel.size() - 1) / 2.0) * (parallel.size() == 2 ? 0.7 : 0.5);
      double[] aside = {bend * (a[1] - b[1]), bend * (b[0] - a[0])};
      first = new double[] {0.9 * a[0] + 0.1 * b[0] + aside[0], 0.9 * a[1] + 0.1 * b[1] + aside[1]};
      second =
          new double[] {0.1 * a[0] + 0.9 * b[0] + aside[0], 0.1 * a[1] + 0.9 * b[1] + aside[1]};
    }
    Graph.Edge edge = parallel.get(place);
    svg.append(
        "<path class=\""
            + (edge.massive() ? "massive" : "massless")
            + "\" d=\"M"
            + at(a[0], a[1])
            + "C"
            + at(first[0], first[1])
            + " "
            + at(second[0], second[1])
            + " "
            + at(b[0], b[1])
            + "\"/>");
    // A little off the middle, where two diagonals would cross.
    IntToDoubleFunction on =
        axis -> 0.195 * a[axis] + 0.424 * first[axis] + 0.307 * second[axis] + 0.074 * b[axis];
    labels.append(
        label("line", on.applyAsDouble(0), on.applyAsDouble(1), String.valueOf(edge.number())));
  }

  /** The widest angle at a vertex that holds no line and no leg. */
  private Gap widestGap(int vertex) {
    double[] at = points[vertex];
    double[] angles =
        IntStream.range(0, points.length)
            .filter(other -> other != vertex && distances[vertex][other] <= 1)
            .mapToDouble(
                other -> StrictMath.atan2(points[other][1] - at[1], points[other][0] - at[0]))
            .sorted()
            .toArray();
    return IntStream.range(0, angles.length)
        .mapToObj(
            k ->
                new Gap(
                    angles[k],
                    (k + 1 < angles.length ? angles[k + 1] : angles[0] + 2 * Math.PI) - angles[k]))
        .max(Comparator.comparingDouble(Gap::width))
        .orElse(new Gap(Math.PI / 2, 2 * Math.PI));
  }
}
