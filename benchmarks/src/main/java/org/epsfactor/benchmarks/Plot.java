package org.epsfactor.benchmarks;

import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Charts in SVG, on a logarithmic scale that starts at one. */
final class Plot {
  private static final int LEFT = 200;
  private static final int ROW = 22;

  private Plot() {}

  static String bars(String title, Map<String, Double> values) {
    Formatter svg = new Formatter(Locale.ROOT);
    svg.format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"640\" height=\"%d\""
            + " font-family=\"sans-serif\" font-size=\"13\">%n",
        ROW * (values.size() + 2));
    svg.format("<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>%n");
    svg.format("<text x=\"%d\" y=\"18\" font-weight=\"bold\">%s (log scale)</text>%n", LEFT, title);
    int y = ROW + 8;
    for (Map.Entry<String, Double> bar : values.entrySet()) {
      double width = 180 * Math.log10(bar.getValue());
      svg.format(
          "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s</text>", LEFT - 8, y + 13, bar.getKey());
      svg.format(
          "<rect x=\"%d\" y=\"%d\" width=\"%.0f\" height=\"16\" fill=\"%s\"/>",
          LEFT, y, Math.abs(width), width < 0 ? "#c0392b" : "#2a6f97");
      svg.format(
          "<text x=\"%.0f\" y=\"%d\">%.1f</text>%n",
          LEFT + Math.abs(width) + 6, y + 13, bar.getValue());
      y += ROW;
    }
    return svg.format("</svg>%n").toString();
  }

  /** Curves over small natural numbers, for values from one to a hundred. */
  static String curves(String title, Map<String, NavigableMap<Integer, Double>> curves) {
    List<String> colours = List.of("#2a6f97", "#c0392b", "#2e8b57");
    int last = curves.values().stream().mapToInt(NavigableMap::lastKey).max().orElse(1);
    IntToDoubleFunction x = rank -> 50 + 370.0 * rank / last;
    DoubleUnaryOperator y = value -> 230 - 95 * Math.log10(value);
    Formatter svg = new Formatter(Locale.ROOT);
    svg.format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"640\" height=\"280\""
            + " font-family=\"sans-serif\" font-size=\"13\">%n");
    svg.format("<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>%n");
    svg.format("<text x=\"50\" y=\"18\" font-weight=\"bold\">%s (log scale)</text>%n", title);
    for (int value : new int[] {1, 3, 10, 30, 100}) {
      svg.format(
          "<path d=\"M50 %.0fH420\" stroke=\"#ccc\"/><text x=\"44\" y=\"%.0f\""
              + " text-anchor=\"end\">%d</text>%n",
          y.applyAsDouble(value), y.applyAsDouble(value) + 4, value);
    }
    for (int rank = 0; rank <= last; rank++) {
      svg.format(
          "<text x=\"%.0f\" y=\"270\" text-anchor=\"middle\">%d</text>%n",
          x.applyAsDouble(rank), rank);
    }
    int number = 0;
    for (Map.Entry<String, NavigableMap<Integer, Double>> curve : curves.entrySet()) {
      String colour = colours.get(number++ % colours.size());
      svg.format("<polyline fill=\"none\" stroke-width=\"2\" stroke=\"%s\" points=\"", colour);
      curve
          .getValue()
          .forEach(
              (rank, value) ->
                  svg.format("%.0f,%.0f ", x.applyAsDouble(rank), y.applyAsDouble(value)));
      svg.format(
          "\"/>%n<text x=\"435\" y=\"%d\" fill=\"%s\">%s</text>%n",
          30 + ROW * number, colour, curve.getKey());
    }
    return svg.format("</svg>%n").toString();
  }
}
