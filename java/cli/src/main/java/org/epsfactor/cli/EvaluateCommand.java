package org.epsfactor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epsfactor.Epsfactor;
import org.epsfactor.Evaluation;
import org.epsfactor.PeriodSeries;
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
        "Solves a result's system along a path, or gives the exact series of its periods.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class EvaluateCommand extends JobCommand {
  @Parameters(paramLabel = "RESULT", description = "A result.json, or its folder.")
  Path result;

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
      description = "The highest power of eps in the transport. Default: ${DEFAULT-VALUE}.")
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
              + " solution fixes the periods.")
  @Nullable String periodsAt;

  @Option(
      names = "--boundary",
      paramLabel = "FILE",
      description = "A YAML file with J or K at the first point.")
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
  List<String> compute(Epsfactor engine) {
    if (seriesAt != null && from == null && to.isEmpty() && periodsAt == null) {
      PeriodSeries series = engine.periods(engine.read(result), seriesAt, terms);
      series.write(folder());
      return Stream.concat(
              Stream.of(
                  Summary.line(
                      "periods",
                      series.periods().isEmpty() ? "none" : String.join(", ", series.periods()))),
              series.mirrors().stream()
                  .map(
                      mirror ->
                          Summary.line(
                              "mirror map",
                              mirror.geometry() + "; " + mirror.forms().size() + " forms in q")))
          .toList();
    }
    if (from == null || seriesAt != null) {
      throw new InvalidInputException("give either a path, with --from and --to, or --series-at");
    }
    Evaluation evaluation = Evaluation.from(Assignments.of(from)).digits(digits).order(order);
    if (periodsAt != null) {
      evaluation = evaluation.periodsAt(Assignments.of(periodsAt));
    }
    for (String point : to) {
      evaluation = evaluation.to(Assignments.of(point));
    }
    for (Map.Entry<String, String> value :
        (initial.isEmpty() ? Map.<String, String>of() : Assignments.of(String.join(",", initial)))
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
                    + " digits hold for every value, though the precision was raised twice; see"
                    + " each value's error, or take a path further from the singular points")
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
