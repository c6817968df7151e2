package org.epsfactor.io.kira;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.algebra.Places;
import org.epsfactor.family.FamilyChoice;
import org.epsfactor.family.FamilyText;
import org.epsfactor.family.IndexRange;
import org.epsfactor.input.Listed;
import org.epsfactor.input.Unknown;
import org.epsfactor.io.json.Node;

/**
 * Reads the selections of integrals in a job file: lists, and ranges in their new and old spelling.
 */
record JobTargets(Path project, List<FamilyText> families) {
  /** A file that the job names, and that must be there. */
  Path file(Node name, String what) {
    try {
      Path file = project.resolve(name.text(what));
      if (!Files.exists(file)) {
        throw name.fault("the file " + file + " of " + what + " is missing");
      }
      return file;
    } catch (InvalidPathException e) {
      throw name.fault("this is no name of a file");
    }
  }

  private FamilyText family(Node name) {
    if (families.isEmpty()) {
      throw name.fault("sectors need config/integralfamilies.yaml; give a list of integrals");
    }
    String text = name.text("a family");
    return Places.at(
        name.place(), () -> new FamilyChoice(families, families.get(0), Set.of()).get(text));
  }

  /** All ranges of one family make one list, which has its name. */
  List<KiraJob.Targets> read(Node list, String key) {
    List<KiraJob.Targets> all = new ArrayList<>();
    Map<String, List<Listed>> ranges = new LinkedHashMap<>();
    for (Node entry : list.items(key)) {
      List<Node> parts = entry.isList() ? entry.items(key) : List.of(entry);
      if (entry.isMap()) {
        int r = entry.only(key, "topologies", "sectors", "r", "s", "d").get("r").integer("r");
        int s = entry.get("s").integer("s");
        int dots = entry.find("d").map(d -> d.integer("d")).orElse(r);
        sectors(entry)
            .forEach(
                (family, tops) ->
                    ranges
                        .computeIfAbsent(family.name(), name -> new ArrayList<>())
                        .addAll(select(family, new IndexRange(tops, r, s, dots), entry)));
      } else if (parts.size() == 4) {
        FamilyText family = family(parts.get(0));
        int top = sector(parts.get(1), family);
        int dots = parts.get(2).integer("the dots");
        IndexRange range =
            new IndexRange(
                List.of(top), Integer.bitCount(top) + dots, parts.get(3).integer("s"), dots);
        all.add(
            new KiraJob.Targets(
                family.name(),
                parts.stream().skip(1).map(part -> part.text(key)).collect(Collectors.joining("_")),
                select(family, range, entry)));
      } else if (parts.size() == 1 || parts.size() == 2) {
        all.add(listed(parts, key));
      } else {
        throw entry.fault(
            "an entry of "
                + key
                + " is [family, file], [file], [family, sector, dots, s] or a map with r and s");
      }
    }
    ranges.forEach((family, entries) -> all.add(new KiraJob.Targets(family, family, entries)));
    return all;
  }

  private KiraJob.Targets listed(List<Node> parts, String key) {
    Node name = parts.get(parts.size() - 1);
    List<Listed> entries = IntegralLists.read(file(name, key));
    String family;
    if (families.isEmpty()) {
      family =
          parts.size() == 2
              ? parts.get(0).text("a family")
              : entries.stream()
                  .map(entry -> entry.first().integral())
                  .filter(Unknown::isNamed)
                  .map(Unknown::name)
                  .findFirst()
                  .orElse(Unknown.WEIGHT);
      // It becomes the name of a folder.
      if (!family.matches("[A-Za-z][\\w@$]*")) {
        throw parts
            .get(0)
            .fault("'" + ExpressionParser.excerpt(family) + "' is not the name of a family");
      }
    } else {
      boolean weights = parts.get(0).text("a family").equals(Unknown.WEIGHT);
      family =
          weights
              ? Unknown.WEIGHT
              : parts.size() == 2 ? family(parts.get(0)).name() : families.get(0).name();
    }
    return new KiraJob.Targets(
        family,
        name.text(key).replace("/", ""),
        entries.stream()
            .map(
                entry ->
                    entry.combination() || entry.first().integral().isNamed()
                        ? entry
                        : Listed.of(
                            new Unknown(family, entry.first().integral().indices()),
                            entry.first().place()))
            .toList());
  }

  private static List<Listed> select(FamilyText family, IndexRange range, Node entry) {
    return Places.at(entry.place(), () -> range.integrals(family.size())).stream()
        .map(indices -> Listed.of(new Unknown(family.name(), indices), entry.place()))
        .toList();
  }

  /** A map without topologies means all families, and one without sectors their top sectors. */
  private Map<FamilyText, List<Integer>> sectors(Node map) {
    List<Node> names = map.optional("topologies").items("topologies");
    if (families.isEmpty()) {
      throw map.fault("sectors need config/integralfamilies.yaml; give a list of integrals");
    }
    Map<FamilyText, List<Integer>> sectors = new LinkedHashMap<>();
    for (FamilyText family :
        names.isEmpty() ? families : names.stream().map(this::family).toList()) {
      List<Integer> given =
          map.optional("sectors").items("sectors").stream()
              .map(one -> sector(one, family))
              .toList();
      sectors.put(family, given.isEmpty() ? family.tops() : given);
    }
    return sectors;
  }

  private static int sector(Node node, FamilyText family) {
    String text = node.text("a sector");
    return Places.at(node.place(), () -> KiraConfig.sector(text, family.lines().size()));
  }

  /** The sectors that a reduce_sectors seeds, by family. Its ranges of seeds are not needed. */
  Map<String, List<Integer>> seeded(Node job) {
    Map<String, List<Integer>> seeded = new LinkedHashMap<>();
    BiConsumer<FamilyText, List<Integer>> add =
        (family, tops) ->
            seeded.computeIfAbsent(family.name(), name -> new ArrayList<>()).addAll(tops);
    for (Node map : families.isEmpty() ? List.<Node>of() : job.optional("reduce").items("reduce")) {
      sectors(map.only("reduce", "topologies", "sectors", "r", "s", "d")).forEach(add);
    }
    for (Node pair :
        job.find("sector_selection")
            .map(
                node ->
                    node.only("sector_selection", "select_recursively")
                        .optional("select_recursively")
                        .items("select_recursively"))
            .orElse(List.of())) {
      List<Node> parts = pair.items("an entry of select_recursively");
      if (parts.size() != 2) {
        throw pair.fault("an entry of select_recursively is [family, sector]");
      }
      FamilyText family = family(parts.get(0));
      add.accept(family, List.of(sector(parts.get(1), family)));
    }
    return seeded;
  }
}
