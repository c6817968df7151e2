package org.epsfactor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epsfactor.Epsfactor;
import org.epsfactor.Evaluation;
import org.epsfactor.PeriodSeries;
import org.epsfactor.PointValues;
import org.epsfactor.Points;
import org.epsfactor.Values;
import org.epsfactor.error.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Turns a result into numbers. */
@Command(
    name = "evaluate",
    sortOptions = false,
    description =
        "Gives a result's masters at points, solves its system along a path, or gives the exact"
            + " series of its periods.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class EvaluateCommand extends JobCommand {
  @Parameters(paramLabel = "RESULT", description = "A result.json, or its folder.")
  Path result;

  @Option(
      names = "--at",
      paramLabel = "POINT",
      description = "A point at which to give a family's masters, with boundary values of its own.")
  @Nullable String at;

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "The same for a file with a point on each line.")
  @Nullable Path points;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Where those boundary values are kept. Default: boundaries, beside the result.")
  @Nullable Path store;

  @Option(
      names = "--from",
      paramLabel = "POINT",
      description = "The first point, such as x1=-1,x2=1/3+0.1*I.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "POINT",
      description = "The end of a straight segment. Repeat it for a longer path.")
  List<String> to = new ArrayList<>();

  @Option(names = "--digits", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int digits = Evaluation.DEFAULT_DIGITS;

  @Option(
      names = "--order",
      paramLabel = "N",
      description =
          "The highest power of eps in the transport, or at points in the Laporta masters. Default:"
              + " ${DEFAULT-VALUE}.")
  int order = Evaluation.DEFAULT_ORDER;

  @Option(
      names = "--initial",
      paramLabel = "VALUES",
      description =
          "Functions at the first point, such as f1=2,f2=0.5. Default: the result's own, and"
              + " principal roots.")
  List<String> initial = new ArrayList<>();

  @Option(
      names = "--periods-at",
      paramLabel = "POINT",
      description =
          "A point of maximal unipotent monodromy, such as x=0 or x=infinity, whose holomorphic"
              + " solution fixes the periods. At points, the default is the first that is found.")
  @Nullable String periodsAt;

  @Option(
      names = "--boundary",
      paramLabel = "FILE",
      description = "A YAML file with I, J or K at the first point.")
  @Nullable Path boundary;

  @Option(
      names = "--series-at",
      paramLabel = "X",
      description =
          "Instead of a path: a rational point, or infinity, at which to expand the periods.")
  @Nullable String seriesAt;

  @Option(
      names = "--terms",
      paramLabel = "N",
      description = "The number of terms of those series. Default: 10.")
  int terms = 10;

  @Override
  List<String> outputs() {
    return at == null && points == null
        ? List.of("values.json")
        : List.of("values.json", "values.csv", "values.svg");
  }

  @Override
  List<String> compute(Epsfactor engine) {
    boolean hasPath = !to.isEmpty() || periodsAt != null;
    if ((at == null) != (points == null)
        && seriesAt == null
        && to.isEmpty()
        && boundary == null
        && initial.isEmpty()) {
      return atPoints(engine);
    }
    if (at != null || points != null) {
      throw new InvalidInputException(
          "give either --at or --points; they find their own path and boundary values, and may only"
              + " be told where to start, by --from, and which periods to take, by --periods-at");
    }
    if (seriesAt != null && from == null && !hasPath) {
      return series(engine, seriesAt);
    }
    if (from == null || seriesAt != null) {
      throw new InvalidInputException(
          "give either a path, with --from and --to, or --series-at, or for a family --at or"
              + " --points");
    }
    return alongPath(engine, from);
  }

  private List<String> atPoints(Epsfactor engine) {
    Points request =
        (points != null
                ? Points.read(points)
                : Points.at(at == null || at.isBlank() ? Map.of() : Points.parse(at)))
            .digits(digits)
            .order(order)
            .storingIn(
                store != null
                    ? store
                    : Files.isDirectory(result)
                        ? result.resolve("boundaries")
                        : result.resolveSibling("boundaries"));
    request = periodsAt == null ? request : request.periodsAt(Points.parse(periodsAt));
    PointValues values =
        engine.evaluateAt(
            engine.read(result), from == null ? request : request.from(Points.parse(from)));
    values.write(folder());
    List<String> lines =
        new ArrayList<>(
            Summary.withNotes(
                values.notes(),
                Summary.line(
                    "values",
                    digits
                        + " digits through eps^"
                        + order
                        + ", at "
                        + values.size()
                        + (values.size() == 1 ? " point" : " points")),
                Summary.line(
                    "boundaries",
                    values.integrated() == 0
                        ? "stored ones"
                        : values.integrated() + " integrated")));
    if (!values.periodsAt().isEmpty()) {
      List<String> parts = values.periodsAt().entrySet().stream().map(Object::toString).toList();
      lines.add(Summary.line("periods", "holomorphic at " + String.join(",", parts)));
    }
    lines.addAll(
        points == null ? NumberLines.of(values.family(), values.integrals(0), true) : List.of());
    return lines;
  }

  private List<String> series(Epsfactor engine, String point) {
    PeriodSeries series = engine.periods(engine.read(result), point, terms);
    series.write(folder());
    return Stream.concat(
            Stream.of(
                series.periods().isEmpty()
                    ? Summary.line(
                        "periods", "none: the result has no periods, so there is no series to give")
                    : Summary.line("periods", String.join(", ", series.periods()))),
            series.mirrors().stream()
                .map(
                    mirror ->
                        Summary.line(
                            "mirror map",
                            mirror.geometry() + "; " + mirror.forms().size() + " forms in q")))
        .toList();
  }

  private List<String> alongPath(Epsfactor engine, String first) {
    Evaluation evaluation = Evaluation.from(Points.parse(first)).digits(digits).order(order);
    if (periodsAt != null) {
      evaluation = evaluation.periodsAt(Points.parse(periodsAt));
    }
    for (String point : to) {
      evaluation = evaluation.to(Points.parse(point));
    }
    for (Map.Entry<String, String> value :
        (initial.isEmpty() ? Map.<String, String>of() : Points.parse(String.join(",", initial)))
            .entrySet()) {
      evaluation = evaluation.initial(value.getKey(), value.getValue());
    }
    Values values =
        engine.evaluate(
            engine.read(result), boundary == null ? evaluation : evaluation.boundary(boundary));
    values.write(folder());
    List<String> notes =
        values.digits() < digits
            ? List.of(
                "only "
                    + values.digits()
                    + " of the "
                    + digits
                    + " digits hold for every value, though the precision was raised; see each"
                    + " value's error, and take more precise boundary values or a path further from"
                    + " the singular points")
            : List.of();
    return Summary.withNotes(
        notes,
        Summary.line(
            "values",
            values.digits()
                + " digits through eps^"
                + order
                + ", after "
                + to.size()
                + (to.size() == 1 ? " segment" : " segments")));
  }
}
