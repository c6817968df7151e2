package org.epsfactor.benchmarks;

import java.util.Formatter;
import java.util.Locale;
import java.util.Map;

/** A bar chart in SVG, on a logarithmic scale that starts at one. */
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
}
