package org.epsfactor;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epsfactor.io.result.ValueFiles;
import org.epsfactor.series.Frobenius;

/**
 * The exact series of a result's periods at one point, in t = x - point, or in t = 1/x at infinity.
 * It is immutable.
 */
public final class PeriodSeries {
  /**
   * The solution t^exponent times the sum of coefficients[m][n] log(t)^m t^n. The numbers are
   * fractions.
   */
  public record Series(String exponent, List<List<String>> coefficients) {}

  private final String point;
  private final Map<String, List<Frobenius.Local>> periods;

  PeriodSeries(String point, Map<String, List<Frobenius.Local>> periods) {
    this.point = point;
    this.periods = periods;
  }

  /** The functions whose equations are linear and homogeneous. */
  public List<String> periods() {
    return List.copyOf(periods.keySet());
  }

  /**
   * A basis of the solutions for one of them, by falling exponent and then rising powers of the
   * logarithm.
   */
  public List<Series> basis(String period) {
    return periods.getOrDefault(period, List.of()).stream()
        .map(
            local ->
                new Series(
                    local.exponent().toString(),
                    local.coefficients().stream()
                        .map(row -> row.stream().map(Object::toString).toList())
                        .toList()))
        .toList();
  }

  /** Writes values.json into a folder. */
  public void write(Path folder) {
    ValueFiles.periods(point, periods).write(folder);
  }
}
