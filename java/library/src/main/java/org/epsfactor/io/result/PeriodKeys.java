package org.epsfactor.io.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.epsform.Shortfall;
import org.epsfactor.io.json.Keys;
import org.epsfactor.io.json.Node;
import org.epsfactor.io.mathematica.Bare;
import org.epsfactor.result.WrittenPeriods;

/** Writes and reads the keys of result.json that only a result with periods has. */
final class PeriodKeys {
  private PeriodKeys() {}

  static Keys of(WrittenPeriods periods, List<String> kinematics) {
    return new Keys()
        .andAny("forms", periods.forms(), form -> form(form, kinematics))
        .andAny("geometries", periods.geometries(), geometry -> geometry(geometry, kinematics))
        .andAny("intersections", periods.intersections(), PeriodKeys::intersection)
        .andAny("shortfalls", periods.shortfalls(), PeriodKeys::shortfall);
  }

  private static Keys form(WrittenPeriods.Form form, List<String> kinematics) {
    List<List<Object>> entries = new ArrayList<>();
    form.matrix()
        .forEach((cell, n) -> entries.add(List.of(cell.row(), cell.column(), new Bare(n))));
    Keys tree = Keys.of("name", new Bare(form.name()));
    if (form.letter().isPresent()) {
      WrittenPeriods.Letter letter = form.letter().get();
      tree.and("letter", new Bare(letter.argument()))
          .andIf(!letter.factor().equals("1"), "factor", new Bare(letter.factor()));
    }
    return tree.and("components", ResultFiles.byVariable(kinematics, form.components(), Bare::new))
        .and("entries", entries);
  }

  private static Keys shortfall(Shortfall one) {
    return Keys.of("kind", one.kind().key())
        .and("names", Bare.all(one.names()))
        .and("masters", one.masters());
  }

  private static Keys intersection(WrittenPeriods.Intersection one) {
    return Keys.of("masters", one.masters())
        .and("J", ResultFiles.matrix(one.ofJ()))
        .and("K", ResultFiles.matrix(one.ofK()));
  }

  private static Keys geometry(WrittenPeriods.Geometry geometry, List<String> kinematics) {
    Keys entries = new Keys();
    geometry
        .entries()
        .forEach((name, at) -> entries.and(new Bare(name), List.of(at.row(), at.column())));
    Keys system = ResultFiles.byVariable(kinematics, geometry.system(), ResultFiles::matrix);
    Keys operators = ResultFiles.byVariable(kinematics, geometry.operators(), Bare::all);
    Keys tree =
        Keys.of("kind", geometry.kind())
            .and("blocks", geometry.blocks())
            .and("levels", geometry.levels())
            .and("functions", Bare.all(geometry.functions()))
            .and("entries", entries)
            .andIf(!system.isEmpty(), "system", system)
            .andIf(!operators.isEmpty(), "picard_fuchs", operators);
    if (geometry.curve().isPresent()) {
      WrittenPeriods.Curve curve = geometry.curve().get();
      Keys keys = Keys.of("variable", new Bare(curve.variable()));
      tree.and("curve", keys.and("square", new Bare(curve.square())));
      curve.j().ifPresent(j -> tree.and("j", new Bare(j)));
    }
    return tree;
  }

  /** For a result with this many masters. A compact one has no J, and no intersection matrices. */
  static WrittenPeriods read(Node root, List<String> kinematics, int size, boolean compact) {
    return new WrittenPeriods(
        root.itemsAt("forms", node -> form(node, kinematics, size)),
        root.itemsAt("geometries", node -> geometry(node, kinematics, size)),
        compact ? List.of() : root.itemsAt("intersections", node -> intersection(node, size)),
        root.itemsAt("shortfalls", node -> shortfall(node, size)));
  }

  private static Shortfall shortfall(Node node, int size) {
    String kind = node.textAt("kind");
    return new Shortfall(
        Stream.of(Shortfall.Kind.values())
            .filter(one -> one.key().equals(kind))
            .findFirst()
            .orElseThrow(() -> node.get("kind").fault("the kind is logarithms or higher_poles")),
        node.get("names").texts("names"),
        masters(node.get("masters"), size));
  }

  private static WrittenPeriods.Form form(Node node, List<String> kinematics, int size) {
    SortedMap<Cell, String> matrix = new TreeMap<>();
    for (Node entry : node.get("entries").items("entries")) {
      if (entry.items("an entry").size() != 3
          || matrix.put(cell(entry, size), entry.items("an entry").get(2).text("a number"))
              != null) {
        throw entry.fault("an entry of a form is a row, a column and a number, and stands once");
      }
    }
    String factor = node.find("factor").map(one -> one.text("a factor")).orElse("1");
    return new WrittenPeriods.Form(
        node.textAt("name"),
        ResultReader.byVariable(node, "components", kinematics, one -> one.text("a component")),
        matrix,
        node.find("letter").map(one -> new WrittenPeriods.Letter(factor, one.text("a letter"))));
  }

  private static WrittenPeriods.Intersection intersection(Node node, int size) {
    List<Integer> masters = masters(node.get("masters"), size);
    return new WrittenPeriods.Intersection(
        masters,
        ResultReader.matrix(node.get("J"), masters.size()),
        ResultReader.matrix(node.get("K"), masters.size()));
  }

  private static WrittenPeriods.Geometry geometry(Node node, List<String> kinematics, int size) {
    List<Integer> levels = node.get("levels").integers("levels");
    if (!levels.contains(0)
        || levels.stream().anyMatch(level -> level < 0 || level >= levels.size())) {
      throw node.get("levels").fault("the levels of a geometry start at 0, and have no gap");
    }
    Map<String, Cell> entries = new LinkedHashMap<>();
    node.get("entries")
        .entries("entries")
        .forEach((name, entry) -> entries.put(name, cell(entry, levels.size())));
    return new WrittenPeriods.Geometry(
        node.get("blocks").items("blocks", block -> masters(block, size)),
        levels,
        node.get("functions").texts("functions"),
        entries,
        ifGiven(node, "system", kinematics, one -> ResultReader.matrix(one, levels.size())),
        ifGiven(node, "picard_fuchs", kinematics, one -> one.texts("an operator")),
        node.find("curve").map(curve -> curve(curve, node)));
  }

  private static <T> List<T> ifGiven(
      Node node, String key, List<String> kinematics, Function<Node, T> read) {
    return node.find(key).isEmpty()
        ? List.of()
        : ResultReader.byVariable(node, key, kinematics, read);
  }

  private static WrittenPeriods.Curve curve(Node curve, Node geometry) {
    return new WrittenPeriods.Curve(
        curve.textAt("variable"), curve.textAt("square"), geometry.find("j").map(j -> j.text("j")));
  }

  private static List<Integer> masters(Node node, int size) {
    List<Integer> masters = node.items("masters", master -> index(master, size));
    if (masters.isEmpty() || Set.copyOf(masters).size() < masters.size()) {
      throw node.fault("a block has at least one master, and each once");
    }
    return masters;
  }

  private static Cell cell(Node node, int size) {
    List<Node> items = node.items("an entry");
    if (items.size() < 2) {
      throw node.fault("an entry starts with its row and its column");
    }
    return new Cell(index(items.get(0), size), index(items.get(1), size));
  }

  private static int index(Node node, int size) {
    int index = node.integer("an index");
    if (index < 1 || index > size) {
      throw node.fault("the index " + index + " does not lie between 1 and " + size);
    }
    return index;
  }
}
