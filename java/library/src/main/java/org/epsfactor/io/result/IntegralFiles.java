package org.epsfactor.io.result;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.evaluate.PointValue;
import org.epsfactor.evaluate.flow.Integrated;
import org.epsfactor.io.Output;
import org.epsfactor.io.json.Json;
import org.epsfactor.io.json.Keys;
import org.epsfactor.io.json.Node;
import org.epsfactor.io.report.LinePlot;

/**
 * Writes the values of integrals, and reads those that were stored as boundary values.
 * docs/formats.md describes the keys.
 */
public final class IntegralFiles {
  private IntegralFiles() {}

  public static Output of(String file, String family, Integrated values) {
    Keys tree =
        ResultFiles.start()
            .and("family", family)
            .and("dimension", values.dimension())
            .and("point", values.point())
            .and("digits", values.digits());
    values.eps().ifPresent(eps -> tree.and("eps", eps));
    tree.andIf(values.eps().isEmpty(), "order", values.order())
        .andAny("notes", values.notes(), note -> note)
        .and("integrals", integrals(values.integrals(), values.eps().isPresent()));
    return Json.file(file, tree);
  }

  /** Reads the series that {@link #of} has written. */
  static Integrated read(Path file) {
    Node root = Json.read(file);
    if (root.integerAt("format") != ResultFiles.FORMAT) {
      throw root.fault("the format is that of a later version");
    }
    Map<String, String> point = new LinkedHashMap<>();
    root.get("point").entries("point").forEach((name, value) -> point.put(name, value.text(name)));
    Map<List<Integer>, SortedMap<Integer, Estimate>> integrals = new LinkedHashMap<>();
    for (Node integral : root.get("integrals").items("integrals")) {
      SortedMap<Integer, Estimate> series = new TreeMap<>();
      try {
        for (Map.Entry<String, Node> term : integral.get("laurent").entries("laurent").entrySet()) {
          series.put(Integer.valueOf(term.getKey()), estimate(term.getValue()));
        }
      } catch (NumberFormatException e) {
        throw integral.fault("this integral has a power or a value that is no number");
      }
      integrals.put(integral.get("indices").integers("indices"), series);
    }
    return new Integrated(
        point,
        root.textAt("dimension"),
        root.integerAt("digits"),
        root.integerAt("order"),
        Optional.empty(),
        integrals,
        List.of());
  }

  private static Estimate estimate(Node term) {
    return new Estimate(
        new BigDecimal(term.textAt("re")),
        new BigDecimal(term.textAt("im")),
        new BigDecimal(term.textAt("error")));
  }

  /** The values at one point, or at a list of them with a table and perhaps a plot. */
  public static Output atPoints(
      String family,
      List<PointValue> values,
      PointValue.Convention convention,
      boolean isList,
      int digits,
      int order) {
    Keys tree = ResultFiles.start().and("family", family).and("digits", digits).and("order", order);
    tree.andIf(!convention.periodsAt().isEmpty(), "periods_at", convention.periodsAt())
        .andIf(!convention.base().isEmpty(), "base", convention.base());
    List<Keys> points = values.stream().map(IntegralFiles::point).toList();
    Output output =
        Json.file("values.json", tree.andAll(isList ? Keys.of("points", points) : points.get(0)));
    Optional<String> plot = isList ? LinePlot.of(family, values) : Optional.empty();
    plot.ifPresentOrElse(
        svg -> output.addText("values.svg", svg), () -> output.remove("values.svg"));
    return isList
        ? output.add("values.csv", out -> table(family, values, out))
        : output.remove("values.csv");
  }

  private static Keys point(PointValue value) {
    Keys tree = Keys.of("point", value.point().texts()).and("origin", value.origin().texts());
    tree.and("integrals", integrals(value.integrals(), false));
    if (!value.k().isEmpty()) {
      tree.andIf(!value.masters().isEmpty(), "masters", ValueFiles.series(value.masters()))
          .and("K", ValueFiles.series(value.k()));
      tree.and("functions", ValueFiles.numbers(value.functions()));
    }
    return tree;
  }

  private static void table(String family, List<PointValue> values, Writer out) throws IOException {
    List<String> names = values.get(0).point().names();
    List<String> header = Indices.concat(names, List.of("integral", "power", "re", "im", "error"));
    out.write(String.join(",", header) + "\n");
    for (PointValue value : values) {
      StringBuilder point = new StringBuilder();
      for (String name : names) {
        point.append(value.point().texts().getOrDefault(name, "1").replaceAll("\\s+", " ") + ",");
      }
      for (Map.Entry<List<Integer>, SortedMap<Integer, Estimate>> integral :
          value.integrals().entrySet()) {
        String start = point + "\"" + family + Tuple.of(integral.getKey()) + "\",";
        for (Map.Entry<Integer, Estimate> term : integral.getValue().entrySet()) {
          Estimate z = term.getValue();
          out.write(start + term.getKey() + "," + z.re() + "," + z.im() + "," + z.error() + "\n");
        }
      }
    }
  }

  static List<Keys> integrals(
      Map<List<Integer>, SortedMap<Integer, Estimate>> integrals, boolean atEps) {
    List<Keys> all = new ArrayList<>();
    integrals.forEach(
        (indices, terms) -> {
          Keys series = ValueFiles.numbers(terms);
          Object value = atEps ? Objects.requireNonNull(series.get(0)) : series;
          all.add(Keys.of("indices", indices).and(atEps ? "value" : "laurent", value));
        });
    return all;
  }
}
