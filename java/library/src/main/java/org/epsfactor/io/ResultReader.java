package org.epsfactor.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epsfactor.algebra.Places;
import org.epsfactor.result.Definition;
import org.epsfactor.result.Equation;
import org.epsfactor.result.Factorisation;
import org.epsfactor.result.MasterData;
import org.epsfactor.result.SearchLimit;
import org.epsfactor.result.SectorOrigin;
import org.epsfactor.result.TextMatrix;
import org.epsfactor.twist.Names;

/** Reads result.json. It checks the form only; the caller certifies the content. */
public record ResultReader(Equation equation, Factorisation result) {
  private static final Set<String> KNOWN =
      Set.of(
          "format",
          "name",
          "kinematics",
          "masters",
          "sectors",
          "limits",
          "completed",
          "connection",
          "functions",
          "rotation",
          "factorised",
          "letters",
          "dlog");

  public static ResultReader read(Path path) {
    Node root = Json.read(Files.isDirectory(path) ? path.resolve("result.json") : path);
    int format = root.get("format").integer("format");
    if (format != ResultFiles.FORMAT) {
      throw root.get("format")
          .fault(
              "the format is "
                  + format
                  + ", but this version reads format "
                  + ResultFiles.FORMAT
                  + "; update epsfactor");
    }
    if (root.find("certified").isPresent()) {
      throw root.fault("this is a connection that could not be certified, not a result");
    }
    List<String> kinematics = root.get("kinematics").texts("kinematics");
    int size = root.get("rotation").items("rotation").size();
    Map<String, Object> source = new LinkedHashMap<>();
    root.entries("a result")
        .forEach(
            (key, value) -> {
              if (!KNOWN.contains(key)) {
                source.put(key, value.plain());
              }
            });
    Function<String, List<TextMatrix>> matrices =
        key -> kinematics.stream().map(x -> matrix(root.get(key).get(x), size)).toList();
    Equation equation =
        new Equation(
            root.get("name").text("name"),
            kinematics,
            source,
            root.optional("masters").items("masters").stream().map(ResultReader::master).toList(),
            root.optional("sectors").items("sectors").stream().map(ResultReader::sector).toList(),
            root.find("completed").filter(flag -> flag.bool("completed")).isPresent(),
            matrices.apply("connection"),
            Map.of());
    List<Definition> functions =
        root.get("functions").items("functions").stream()
            .map(function -> function(function, kinematics))
            .toList();
    Set<String> taken = new HashSet<>();
    Places.run(
        root.place(),
        () ->
            Stream.concat(kinematics.stream(), functions.stream().map(Definition::name))
                .forEach(name -> Names.claim(name, taken)));
    Optional<Factorisation.DlogForm> dlog =
        root.find("dlog")
            .map(list -> list.items("dlog"))
            .map(
                terms ->
                    new Factorisation.DlogForm(
                        terms.stream().map(term -> term.get("letter").text("a letter")).toList(),
                        terms.stream().map(term -> matrix(term.get("matrix"), size)).toList()));
    return new ResultReader(
        equation,
        new Factorisation(
            functions,
            matrix(root.get("rotation"), size),
            matrices.apply("factorised"),
            root.optional("letters").texts("letters"),
            dlog,
            root.optional("limits").items("limits").stream().map(ResultReader::limit).toList()));
  }

  private static TextMatrix matrix(Node node, int size) {
    List<List<String>> rows =
        node.items("a matrix").stream().map(row -> row.texts("a row")).toList();
    if (rows.size() != size || rows.stream().anyMatch(row -> row.size() != size)) {
      throw node.fault("this matrix is not " + size + " by " + size);
    }
    return new TextMatrix(rows);
  }

  private static MasterData master(Node node) {
    Map<String, Integer> ordering = new LinkedHashMap<>();
    List.of("a", "w", "o")
        .forEach(key -> node.find(key).ifPresent(value -> ordering.put(key, value.integer(key))));
    return new MasterData(
        node.get("level").integer("level"),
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
        node.get("sector").integer("sector"),
        node.get("masters").integer("masters"),
        method,
        node.find("variables").stream().mapToInt(value -> value.integer("variables")).findFirst(),
        node.get("completed").bool("completed"),
        node.optional("fallbacks").texts("fallbacks"));
  }

  private static SearchLimit limit(Node node) {
    return new SearchLimit(
        node.get("reason").text("reason"), node.optional("functions").texts("functions"));
  }

  private static List<MasterData.Term> terms(Node list, String indices, String expression) {
    return list.items("the terms").stream()
        .map(
            term ->
                new MasterData.Term(
                    term.get(indices).integers(indices), term.get(expression).text(expression)))
        .toList();
  }

  private static Definition function(Node node, List<String> kinematics) {
    String name = node.get("name").text("name");
    for (Definition.Kind kind : List.of(Definition.Kind.SQUARE, Definition.Kind.VALUE)) {
      Optional<Node> given = node.find(kind.name().toLowerCase(Locale.ROOT));
      if (given.isPresent()) {
        return new Definition(name, kind, List.of(given.get().text("a definition")), 0);
      }
    }
    return new Definition(
        name,
        Definition.Kind.DERIVATIVES,
        kinematics.stream().map(x -> node.get("derivatives").get(x).text("a derivative")).toList(),
        node.find("initial").map(value -> value.integer("initial")).orElse(1));
  }
}
