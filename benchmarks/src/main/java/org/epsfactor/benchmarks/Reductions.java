package org.epsfactor.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epsfactor.IntegralFamily;
import org.epsfactor.algebra.Tuple;

/** Times large reductions as whole processes. */
public final class Reductions {
  private static final int FAMILIES = 10;

  private static final List<String> POINT =
      List.of("--at", "s23=3011,s34=52711,s45=1733,s15=92317,d=4127", "--prime", "2147483647");

  private Reductions() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    switch (arguments.length == 0 ? "" : arguments[0]) {
      case "ranks" -> ranks();
      case "families" -> families();
      case "list" -> list(Path.of(arguments[1]));
      default -> throw new IllegalArgumentException("give ranks, families, or list FILE");
    }
  }

  /**
   * Each line has a label, a launcher and its arguments. Lines with no blank one between them run
   * in turn.
   */
  private static void list(Path file) throws IOException, InterruptedException {
    for (String group : Files.readString(file).strip().split("\\n\\s*\\n", -1)) {
      List<List<String>> lines =
          group.lines().map(line -> List.of(line.strip().split("\\s+", -1))).toList();
      List<List<Run>> runs =
          Run.alternating(
              lines.stream()
                  .map(
                      words ->
                          Stream.concat(
                                  words.stream().skip(1),
                                  Stream.of("--out", Run.SCRATCH.resolve(words.get(0)).toString()))
                              .toList())
                  .toList());
      for (int k = 0; k < lines.size(); k++) {
        Run.print(
            "| %s | %.1f s | %.0f MB | %.2f times faster than the first |",
            lines.get(k).get(0),
            Run.median(runs.get(k), Run::seconds),
            Run.median(runs.get(k), Run::megabytes),
            Run.ratio(runs.get(0), runs.get(k)));
      }
    }
  }

  /** The integrals of a top sector, which has the first lines, with exactly this rank. */
  static List<String> ofRank(String family, int lines, int numerators, int rank) {
    return Tuple.compositions(rank, numerators).stream()
        .map(
            powers ->
                family
                    + "["
                    + "1,".repeat(lines)
                    + powers.toList().stream()
                        .map(power -> Integer.toString(-power))
                        .collect(Collectors.joining(","))
                    + "]")
        .toList();
  }

  private static void ranks() throws IOException, InterruptedException {
    Map<String, NavigableMap<Integer, Double>> curves = new LinkedHashMap<>();
    curves.put(
        "double box, exact", curve("double-box", 7, 2, List.of(1, 2, 4, 6, 8, 10), List.of()));
    curves.put("pentabox, at a point", curve("pentabox", 8, 3, List.of(1, 2, 4, 6, 8), POINT));
    curves.put(
        "double pentagon, at a point",
        curve("double-pentagon", 8, 3, List.of(1, 2, 4, 5, 6), POINT));
    Files.writeString(
        Path.of("docs/rank.svg"),
        Plot.curves("Seconds for all integrals of a top sector, by rank", curves));
  }

  private static NavigableMap<Integer, Double> curve(
      String example, int lines, int numerators, List<Integer> ranks, List<String> options)
      throws IOException, InterruptedException {
    Path config = Path.of("examples/families", example);
    IntegralFamily family = IntegralFamily.read(config);
    NavigableMap<Integer, Double> times = new TreeMap<>();
    for (int rank : ranks) {
      List<String> command =
          new ArrayList<>(
              Run.epsfactor(
                  "reduce",
                  config,
                  "--integrals",
                  Run.write("targets", ofRank(family.name(), lines, numerators, rank).stream())));
      command.addAll(options);
      double seconds = Run.median(Run.alternating(List.of(command)).get(0), Run::seconds);
      Run.print("| %s, rank %d | %.1f s |", example, rank, seconds);
      times.put(rank, seconds);
    }
    return times;
  }

  /** The double box with its lines in ten orders: in one run, and in ten. */
  private static void families() throws IOException, InterruptedException {
    Path example = Path.of("examples/families/double-box");
    List<String> lines =
        Files.readAllLines(example.resolve("integralfamilies.yaml")).stream()
            .filter(line -> line.strip().startsWith("- ["))
            .collect(Collectors.toCollection(ArrayList::new));
    List<String> text = new ArrayList<>(List.of("integralfamilies:"));
    List<List<String>> commands = new ArrayList<>();
    List<String> all = new ArrayList<>();
    Random random = new Random(1);
    for (int k = 0; k < FAMILIES; k++) {
      Collections.shuffle(lines.subList(0, 7), random);
      text.addAll(
          List.of(
              "  - name: box" + k,
              "    loop_momenta: [k1, k2]",
              "    top_level_sectors: [127]",
              "    propagators:"));
      text.addAll(lines);
      List<String> own = ofRank("box" + k, 7, 2, 4);
      all.addAll(own);
      commands.add(
          Run.epsfactor(
              "reduce", Run.SCRATCH, "--integrals", Run.write("targets" + k, own.stream())));
    }
    Run.write("integralfamilies.yaml", text.stream());
    Run.write("kinematics.yaml", Files.readAllLines(example.resolve("kinematics.yaml")).stream());
    commands.add(
        Run.epsfactor("reduce", Run.SCRATCH, "--integrals", Run.write("targets", all.stream())));
    List<List<Run>> runs = Run.alternating(commands);
    Run.print(
        "| ten families | %.1f s in one run | %.1f s in ten |",
        Run.median(runs.get(FAMILIES), Run::seconds),
        runs.stream().limit(FAMILIES).mapToDouble(own -> Run.median(own, Run::seconds)).sum());
  }
}
