package org.epsfactor.io.result;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.evaluate.path.LocalSeries;
import org.epsfactor.evaluate.path.MirrorMap;
import org.epsfactor.evaluate.path.PathRequest;
import org.epsfactor.evaluate.path.PathValues;
import org.epsfactor.evaluate.path.PeriodExpansions;
import org.epsfactor.evaluate.path.Puiseux;
import org.epsfactor.io.Output;
import org.epsfactor.io.json.Json;
import org.epsfactor.io.json.Keys;
import org.epsfactor.io.json.Node;
import org.epsfactor.io.json.Yaml;

/** Reads boundary values, and writes values.json. */
public final class ValueFiles {
  /** The values of a basis, as expressions in eps. */
  public record Boundary(PathRequest.Basis basis, List<String> values) {}

  private ValueFiles() {}

  public static Boundary boundary(Path file) {
    Node root = Yaml.read(file).only("the boundary values", "J", "K", "I", "laporta");
    Set<String> keys = root.entries("the boundary values").keySet();
    if (keys.size() != 1) {
      throw root.fault("give either J or K, or the Laporta masters I");
    }
    String key = keys.iterator().next();
    return new Boundary(
        key.equals("laporta") ? PathRequest.Basis.I : PathRequest.Basis.valueOf(key),
        root.get(key).texts(key));
  }

  public static Output solution(PathRequest request, PathValues solution) {
    Keys tree =
        ResultFiles.start()
            .and("path", solution.path())
            .andIf(!request.periodsAt().isEmpty(), "periods_at", request.periodsAt())
            .and("digits", request.digits())
            .and("digits_reached", solution.digits())
            .and("order", request.order())
            .and("initial", numbers(solution.start()))
            .and("functions", numbers(solution.functions()))
            .andIf(
                !solution.rotation().isEmpty() || solution.transport().isEmpty(),
                "rotation",
                square(series(solution.rotation())))
            .and("transport", square(series(solution.transport())))
            .andIf(!solution.k().isEmpty(), "K", series(solution.k()))
            .andIf(!solution.masters().isEmpty(), "masters", series(solution.masters()))
            .andAny("integrals", IntegralFiles.integrals(solution.integrals(), false), one -> one);
    return Json.file("values.json", tree);
  }

  private static List<List<Keys>> square(List<Keys> entries) {
    int size = (int) Math.round(Math.sqrt(entries.size()));
    return Indices.map(size, i -> entries.subList(i * size, (i + 1) * size));
  }

  public static Output periods(String point, PeriodExpansions periods) {
    Keys series =
        Keys.of(periods.series(), basis -> basis.stream().map(ValueFiles::period).toList());
    Keys tree = ResultFiles.start().and("point", point).and("series", series);
    return Json.file(
        "values.json", tree.andAny("mirror", periods.mirrorMaps(), ValueFiles::mirror));
  }

  private static Keys period(LocalSeries series) {
    return Keys.of("coefficients", series.coefficients()).and("exponent", series.exponent());
  }

  private static Keys mirror(MirrorMap map) {
    return Keys.of("geometry", map.geometry())
        .and("t", inQ(map.coordinate()))
        .and("period", inQ(map.period()))
        .and("forms", Keys.of(map.forms(), ValueFiles::inQ))
        .andIf(!map.missing().isEmpty(), "forms_without_series", map.missing());
  }

  private static Keys inQ(Puiseux series) {
    return Keys.of("radicand", series.radicand())
        .and("exponent", series.isZero() ? Rational.ZERO : series.exponent())
        .and("coefficients", series.coefficients());
  }

  static List<Keys> series(List<SortedMap<Integer, Estimate>> entries) {
    return entries.stream().map(ValueFiles::numbers).toList();
  }

  static Keys numbers(Map<?, Estimate> values) {
    return Keys.of(values, z -> Keys.of("re", z.re()).and("im", z.im()).and("error", z.error()));
  }
}
