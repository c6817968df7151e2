package org.epsfactor.io.kira;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.io.json.Node;
import org.epsfactor.io.json.Yaml;

/**
 * Reads a job file of Kira, and the lists that it names. A key that would change the answer, and is
 * not supported, is refused by name.
 */
public final class JobFile {
  /** These steer how Kira computes, and not what. */
  private static final List<String> TUNING =
      List.of(
          "algebraic_reconstruction",
          "conditional",
          "create_denominator_database",
          "data_file",
          "factor_scan",
          "insert_prefactors",
          "iterative_reduction",
          "lorenz_invariance",
          "pyred_database",
          "reduce_automatic",
          "run_back_substitution",
          "run_firefly",
          "run_initiate",
          "run_symmetries",
          "run_triangular",
          "select_optional_list",
          "select_optional_recursively",
          "symbols_2_nums",
          "truncate_more",
          "truncate_more_dots",
          "truncate_sp",
          "weight_notation",
          "write_numerical_system");

  /** These may also stand under select_integrals. */
  private static final List<String> BASIS =
      List.of("preferred_masters", "select_masters", "extra_relations", "check_masters");

  private static final List<String> HONOURED =
      List.of(
          "reduce",
          "sector_selection",
          "identities",
          "select_integrals",
          "integral_ordering",
          "input_system",
          "numerical_points",
          "alt_dir");

  private static final Map<String, String> REFUSED =
      Map.of(
          "select_masters_reduction",
              "no master is set to zero; use cut_propagators or zero_sectors",
          "set_zero_sectors", "use zero_sectors in integralfamilies.yaml",
          "amplitude_translate", "use reduce --amplitudes",
          "generate_input", "the identities are not written out");

  private final Path project;
  private final SortedSet<String> ignored = new TreeSet<>();
  private final Map<String, KiraJob> jobs = new LinkedHashMap<>();

  private JobFile(Path project) {
    this.project = project;
  }

  public static JobFile read(Path file) {
    Node list = Yaml.read(file).only("a job file", "jobs").get("jobs");
    JobFile read = new JobFile(project(file));
    List<Node> entries = list.items("jobs");
    // As in Kira, all reductions go before the exports.
    entries.forEach(read::reduction);
    entries.forEach(read::exports);
    if (read.jobs.isEmpty()) {
      throw list.fault("there is no reduce_sectors and no export");
    }
    return read;
  }

  /** Kira runs in the folder of config/. That is the job file's, or else the working directory. */
  private static Path project(Path file) {
    Path own = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    return KiraConfig.isIn(own) || !KiraConfig.isIn(Path.of("")) ? own : Path.of("");
  }

  /** One job for each output folder. */
  public List<KiraJob> jobs() {
    return List.copyOf(jobs.values());
  }

  /** The keys that were accepted and not needed. */
  public SortedSet<String> ignored() {
    return ignored;
  }

  private KiraJob job(Node node, boolean configured) {
    String folder = node.find("alt_dir").map(name -> name.text("alt_dir")).orElse("");
    return jobs.computeIfAbsent(
        folder,
        key ->
            new KiraJob(
                key,
                configured ? KiraConfig.read(project.resolve(".").normalize()) : List.of(),
                new ArrayList<>(),
                new ArrayList<>()));
  }

  private void reduction(Node entry) {
    Map<String, Node> keys = new LinkedHashMap<>();
    // The stages' keys are sometimes indented as if they were jobs.
    entry
        .entries("a job")
        .forEach(
            (key, value) -> {
              if (TUNING.contains(key) || key.equals("merge")) {
                ignored.add(key);
              } else if (!key.equals("reduce_sectors") && layout(key).isEmpty()) {
                throw value.fault(
                    "the job '"
                        + ExpressionParser.excerpt(key)
                        + "' is not supported; the jobs are reduce_sectors, kira2math, kira2form,"
                        + " kira2formfill and kira2file");
              }
            });
    if (entry.find("reduce_sectors").isEmpty()) {
      return;
    }
    Node node = entry.get("reduce_sectors");
    node.entries("reduce_sectors").forEach((key, value) -> take(key, value, HONOURED, keys));
    if (!node.optional("select_integrals").isEmpty()) {
      node.get("select_integrals")
          .entries("select_integrals")
          .forEach(
              (key, value) ->
                  take(
                      key,
                      value,
                      List.of("select_mandatory_list", "select_mandatory_recursively"),
                      keys));
    }
    Optional<Node> system = node.find("input_system");
    boolean configured =
        system.isEmpty()
            || (KiraConfig.isIn(project)
                && system
                    .filter(Node::isMap)
                    .flatMap(map -> map.find("config"))
                    .map(flag -> flag.bool("config"))
                    .orElse(true));
    KiraJob job = job(node, configured);
    JobTargets targets = new JobTargets(project, job.families());
    List<KiraJob.Targets> selected = new ArrayList<>();
    for (String key : List.of("select_mandatory_list", "select_mandatory_recursively")) {
      Optional.ofNullable(keys.get(key))
          .ifPresent(list -> selected.addAll(targets.read(list, key)));
    }
    Map<String, List<Integer>> sectors = targets.seeded(node);
    if (sectors.isEmpty() && selected.isEmpty() && system.isEmpty()) {
      throw node.fault("reduce_sectors names nothing to reduce; give it the key 'reduce'");
    }
    job.steps()
        .add(
            new KiraJob.Step(
                node.place(),
                sectors,
                selected,
                basis(keys, targets),
                system.map(value -> system(value, targets)).orElse(List.of()),
                node.find("numerical_points").map(value -> NumericalPoints.read(value, targets)),
                solves(node)));
  }

  private void take(String key, Node value, List<String> known, Map<String, Node> keys) {
    boolean off =
        !value.isMap() && !value.isList() && !value.isEmpty() && value.text(key).equals("false");
    if (REFUSED.containsKey(key) && !value.isEmpty() && !off) {
      throw value.fault("the key '" + key + "' is not supported: " + REFUSED.get(key));
    }
    if (key.equals("run_initiate") && !value.isEmpty() && value.text(key).equals("input")) {
      throw value.fault("'run_initiate: input' is not supported: " + REFUSED.get("generate_input"));
    }
    if (TUNING.contains(key) || REFUSED.containsKey(key)) {
      ignored.add(key);
    } else if (known.contains(key) || BASIS.contains(key)) {
      keys.put(key, value);
    } else {
      throw value.fault(
          "unknown key '"
              + ExpressionParser.excerpt(key)
              + "' in "
              + (known.contains("reduce") ? "reduce_sectors" : "select_integrals"));
    }
  }

  /** With no stage named, Kira runs all of them. */
  private static boolean solves(Node node) {
    Predicate<String> runs =
        key ->
            node.find(key)
                .filter(value -> !value.isEmpty() && !value.text(key).equals("false"))
                .isPresent();
    return runs.test("run_back_substitution")
        || runs.test("run_firefly")
        || Stream.of("run_symmetries", "run_initiate", "run_triangular").noneMatch(runs);
  }

  private static KiraJob.Basis basis(Map<String, Node> keys, JobTargets targets) {
    Function<String, Stream<Path>> file =
        key -> Stream.ofNullable(keys.get(key)).map(name -> targets.file(name, key));
    OptionalInt ordering =
        Stream.ofNullable(keys.get("integral_ordering"))
            .mapToInt(
                value -> {
                  int number = value.integer("integral_ordering");
                  if (number < 1 || number > 8) {
                    throw value.fault("integral_ordering must lie between 1 and 8");
                  }
                  return number;
                })
            .findFirst();
    return new KiraJob.Basis(
        Stream.of("preferred_masters", "select_masters").flatMap(file).toList(),
        file.apply("extra_relations").toList(),
        ordering,
        Stream.ofNullable(keys.get("check_masters")).anyMatch(KiraConfig::isOn));
  }

  private static List<Path> system(Node node, JobTargets targets) {
    Node files =
        node.isMap()
            ? node.only("input_system", "files", "size", "otf", "config").get("files")
            : node;
    if (files.isEmpty()) {
      throw files.fault("input_system names no file");
    }
    return (files.isList() ? files.items("files") : List.of(files))
        .stream().map(name -> targets.file(name, "input_system")).toList();
  }

  private static Optional<KiraJob.Layout> layout(String key) {
    return Stream.of(KiraJob.Layout.values())
        .filter(layout -> layout.name().toLowerCase(Locale.ROOT).equals(key))
        .findFirst();
  }

  private void exports(Node entry) {
    entry
        .entries("a job")
        .forEach(
            (key, node) ->
                layout(key)
                    .ifPresent(
                        layout -> {
                          node.only(key, "target", "reconstruct_mass", "alt_dir");
                          KiraJob job = job(node, KiraConfig.isIn(project));
                          boolean restores =
                              node.find("reconstruct_mass")
                                      .map(flag -> flag.bool("reconstruct_mass"))
                                      .orElse(false)
                                  && job.families().stream()
                                      .anyMatch(family -> family.kinematics().unit().isPresent());
                          for (KiraJob.Targets targets :
                              new JobTargets(project, job.families())
                                  .read(node.optional("target"), "target")) {
                            job.exports()
                                .add(new KiraJob.Export(layout, targets, restores, node.place()));
                          }
                        }));
  }
}
