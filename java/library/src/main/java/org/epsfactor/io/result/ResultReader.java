package org.epsfactor.io.result;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epsfactor.algebra.Places;
import org.epsfactor.epsform.Obstacle;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Role;
import org.epsfactor.io.json.Json;
import org.epsfactor.io.json.Node;
import org.epsfactor.io.kira.KiraConfig;
import org.epsfactor.masters.SectorOrigin;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.result.Definition;
import org.epsfactor.result.SearchLimit;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenLines;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;
import org.epsfactor.result.WrittenTwist;
import org.epsfactor.twist.Names;
import org.epsfactor.twist.OrderNumbers;

/**
 * Reads result.json. It checks the form only; the caller certifies the content. A compact result
 * with one-forms comes without its factorised matrices.
 */
public record ResultReader(WrittenEquation equation, WrittenRotation result, boolean hasLetters) {
  public static ResultReader read(Path path) {
    Node root = Json.read(Files.isDirectory(path) ? path.resolve("result.json") : path);
    boolean compact = isCompact(root);
    if (root.find("certified").isPresent()) {
      throw root.fault("this is a connection that could not be certified, not a result");
    }
    List<String> kinematics = root.get("kinematics").texts("kinematics");
    String counted = compact ? "K" : "rotation";
    int size = root.get(counted).items(counted).size();
    boolean hasForms = compact && (root.find("dlog").isPresent() || root.find("forms").isPresent());
    WrittenEquation equation =
        new WrittenEquation(
            root.textAt("name"),
            kinematics,
            root.find("twist").filter(any -> !compact).map(factors -> twist(root, factors)),
            (compact ? Optional.of(root.get("family")) : root.find("family"))
                .map(name -> family(root, name, compact)),
            compact ? List.of() : root.itemsAt("masters", ResultReader::master),
            root.isSet("completed"),
            compact
                ? List.of()
                : byVariable(root, "connection", kinematics, one -> matrix(one, size)),
            List.of(),
            root.optional("notes").texts("notes"),
            compact);
    List<Definition> functions =
        root.get("functions").items("functions", function -> function(function, kinematics));
    Set<String> taken = new HashSet<>();
    Places.run(root.place(), () -> kinematics.forEach(name -> Names.claim(name, taken)));
    Places.run(root.place(), () -> functions.forEach(f -> Names.claim(f.name(), taken)));
    Optional<WrittenRotation.DlogForm> dlog = root.find("dlog").map(list -> dlog(list, size));
    return new ResultReader(
            equation,
            new WrittenRotation(
                functions,
                compact ? WrittenMatrix.EMPTY : matrix(root.get("rotation"), size),
                hasForms
                    ? List.of()
                    : byVariable(root, "factorised", kinematics, one -> matrix(one, size)),
                root.optional("letters").texts("letters"),
                dlog,
                root.itemsAt("obstacles", ResultReader::obstacle),
                root.itemsAt("limits", ResultReader::limit),
                root.itemsAt("K", sum -> terms(sum.get("integrals"), "indices", "coefficient")),
                PeriodKeys.read(root, kinematics, size, compact),
                Map.of()),
            root.find("letters").isPresent())
        .requireDerived(root);
  }

  private static boolean isCompact(Node root) {
    int format = root.integerAt("format");
    if (format != ResultFiles.FORMAT && format != ResultFiles.COMPACT_FORMAT) {
      String cause =
          "the format is %s, but this version reads the formats %s and %s; update epsfactor";
      throw root.get("format").fault(cause, format, ResultFiles.FORMAT, ResultFiles.COMPACT_FORMAT);
    }
    boolean compact = format == ResultFiles.COMPACT_FORMAT;
    if (root.isSet("compact") != compact) {
      throw root.get("format").fault("a result has the format 2 just if its key 'compact' is true");
    }
    if (compact) {
      // Older full results lack these, but nothing certifies K without its family.
      Stream.of("propagators", "top_sectors").forEach(root::get);
    }
    return compact;
  }

  static <T> List<T> byVariable(
      Node node, String key, List<String> kinematics, Function<Node, T> read) {
    return kinematics.stream().map(x -> read.apply(node.get(key).get(x))).toList();
  }

  private static WrittenRotation.DlogForm dlog(Node list, int size) {
    return new WrittenRotation.DlogForm(
        list.items("dlog", term -> term.get("letter").text("a letter")),
        list.items("dlog", term -> matrix(term.get("matrix"), size)));
  }

  private static WrittenTwist twist(Node root, Node factors) {
    List<WrittenTwist.Power> powers =
        factors.items(
            "twist",
            one -> new WrittenTwist.Power(one.textAt("polynomial"), one.textAt("exponent")));
    return new WrittenTwist(root.get("variables").texts("variables"), powers);
  }

  private static WrittenFamily family(Node root, Node name, boolean compact) {
    List<List<Integer>> laporta = root.itemsAt("laporta", indices -> indices.integers("indices"));
    return new WrittenFamily(
        name.text("family"),
        asSector(root.get("sector")),
        root.get("cut").bool("cut"),
        root.textAt("dimension"),
        root.find("propagators").map(lines -> lines(root, lines)),
        root.find("top_sectors")
            .map(
                tops ->
                    new WrittenFamily.Assumed(
                        sectors(tops),
                        sectors(root.get("zero_sectors")),
                        root.get("magic_relations").bool("magic_relations"))),
        laporta,
        compact ? WrittenMatrix.EMPTY : matrix(root.optional("r1"), laporta.size()),
        root.itemsAt("sectors", ResultReader::sector),
        Map.of());
  }

  private static WrittenLines lines(Node root, Node propagators) {
    List<String> external = root.get("external_momenta").texts("external_momenta");
    return new WrittenLines(
        root.get("loop_momenta").texts("loop_momenta"),
        external,
        propagators.texts("propagators"),
        root.get("cut_propagators").integers("cut_propagators"),
        matrix(root.get("scalar_products"), external.size()),
        root.find("set_to_one").map(unit -> unit.text("set_to_one")));
  }

  private static List<Integer> sectors(Node list) {
    return list.items("a list of sectors", ResultReader::asSector);
  }

  private static int asSector(Node number) {
    String text = number.text("sector");
    return Places.at(number.place(), () -> KiraConfig.sector(text, Family.MOST_LINES));
  }

  /** The keys that follow from others are not kept, so they are checked here. */
  private ResultReader requireDerived(Node root) {
    for (int k = 0; k < result.dlog().map(form -> form.alphabet().size()).orElse(0); k++) {
      requireText(
          root.get("dlog").items("dlog").get(k),
          "parity",
          result.dlog().get().isOdd(k) ? "odd" : "even");
    }
    List<WrittenPeriods.Geometry> geometries = result.periods().geometries();
    for (int k = 0; k < geometries.size(); k++) {
      requireText(
          root.get("geometries").items("geometries").get(k), "kind", geometries.get(k).kind());
    }
    return this;
  }

  private static void requireText(Node node, String key, String expected) {
    if (node.find(key).isPresent() && !node.get(key).text("this key").equals(expected)) {
      throw node.get(key).fault("the result is damaged: this should be " + expected);
    }
  }

  static WrittenMatrix matrix(Node node, int size) {
    List<List<String>> rows = node.items("a matrix", row -> row.texts("a row"));
    if (rows.size() != size || rows.stream().anyMatch(row -> row.size() != size)) {
      throw node.fault("this matrix is not " + size + " by " + size);
    }
    return new WrittenMatrix(rows);
  }

  private static WrittenMaster master(Node node) {
    Optional<OrderNumbers> ordering =
        node.find("w")
            .map(w -> new OrderNumbers(node.integerIfAt("a"), w.integer("w"), node.integerAt("o")));
    return new WrittenMaster(
        node.integerAt("level"),
        ordering,
        terms(node.optional("terms"), "mu", "numerator"),
        terms(node.optional("integrals"), "indices", "coefficient"));
  }

  private static SectorOrigin sector(Node node) {
    Node key = node.get("method");
    SectorOrigin.Method method =
        Stream.of(SectorOrigin.Method.values())
            .filter(known -> known.key().equals(key.text("method")))
            .findFirst()
            .orElseThrow(() -> key.fault("a sector's method is geometric, single or plain"));
    return new SectorOrigin(
        asSector(node.get("sector")),
        node.integerAt("masters"),
        method,
        node.integerIfAt("variables"),
        node.get("completed").bool("completed"),
        node.optional("fallbacks").texts("fallbacks"));
  }

  private static Obstacle obstacle(Node node) {
    return new Obstacle(node.get("masters").integers("masters"), node.textAt("reason"));
  }

  private static SearchLimit limit(Node node) {
    return new SearchLimit(node.textAt("reason"), node.optional("functions").texts("functions"));
  }

  private static List<WrittenMaster.Term> terms(Node list, String indices, String expression) {
    return list.items(
        "the terms",
        term ->
            new WrittenMaster.Term(term.get(indices).integers(indices), term.textAt(expression)));
  }

  private static Definition function(Node node, List<String> kinematics) {
    String name = node.textAt("name");
    for (FunctionKind kind : List.of(FunctionKind.SQUARE, FunctionKind.VALUE)) {
      Optional<Node> given = node.find(kind.name().toLowerCase(Locale.ROOT));
      if (given.isPresent()) {
        return new Definition(name, kind, List.of(given.get().text("a definition")), 0);
      }
    }
    return new Definition(
        name,
        FunctionKind.DERIVATIVES,
        byVariable(node, "derivatives", kinematics, one -> one.text("a derivative")),
        node.find("initial").map(value -> value.integer("initial")).orElse(1),
        node.isSet("parameter"),
        node.find("role").map(ResultReader::role));
  }

  private static Role role(Node key) {
    return Stream.of(Role.values())
        .filter(known -> known.key().equals(key.text("role")))
        .findFirst()
        .orElseThrow(() -> key.fault("a function's role is period, derivative or integral"));
  }
}
