package org.epsfactor.io.kira;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.epsfactor.algebra.Quotient;
import org.epsfactor.family.Family;
import org.epsfactor.input.Unknown;
import org.epsfactor.io.Output;
import org.epsfactor.result.Table;
import org.epsfactor.runtime.Job;
import org.epsfactor.written.WrittenTable;

/** Spells a table, and writes it for Mathematica, FORM and FIRE, and as a .kira system. */
public final class TableFiles {
  private TableFiles() {}

  public static WrittenTable spell(Table table, Map<String, String> problems, Job job) {
    List<Map<Unknown, WrittenTable.Coefficient>> sums =
        job.map(table.rules().size(), k -> spell(table.rules().get(k)));
    Map<Unknown, Map<Unknown, WrittenTable.Coefficient>> rules = new LinkedHashMap<>();
    for (int k = 0; k < sums.size(); k++) {
      rules.put(table.rules().get(k).target(), sums.get(k));
    }
    return new WrittenTable(rules, table.masters(), table.notes(), problems);
  }

  private static Map<Unknown, WrittenTable.Coefficient> spell(Table.Rule rule) {
    Map<Unknown, List<Quotient>> fractions = new LinkedHashMap<>();
    rule.terms()
        .forEach(
            term ->
                fractions
                    .computeIfAbsent(term.master(), master -> new ArrayList<>())
                    .add(term.coefficient().spell()));
    Map<Unknown, WrittenTable.Coefficient> terms = new LinkedHashMap<>();
    fractions.forEach((master, sum) -> terms.put(master, WrittenTable.Coefficient.sum(sum)));
    return terms;
  }

  public static Output.Content masters(List<Unknown> masters) {
    return out -> {
      for (Unknown master : masters) {
        out.write(master + "\n");
      }
    };
  }

  /** The layout of kira2math. Names stay as the user spelled them, as in Kira's own tables. */
  public static Output.Content mathematica(WrittenTable table) {
    return out -> {
      out.write("{\n");
      String separator = "";
      for (Map.Entry<Unknown, Map<Unknown, WrittenTable.Coefficient>> rule :
          table.rules().entrySet()) {
        out.write(separator + rule.getKey() + " -> \n");
        terms(rule.getValue(), Unknown::toString, WrittenTable.Coefficient::text, out);
        separator = ",\n";
      }
      out.write("}\n");
    };
  }

  /** The layout of kira2form, with num() and den() around the two parts of a coefficient. */
  public static Output.Content form(WrittenTable table) {
    return form(table, "id ");
  }

  /** The layout of kira2formfill, which fills FORM's tables. */
  public static Output.Content formFill(WrittenTable table) {
    return form(table, "Fill ");
  }

  private static Output.Content form(WrittenTable table, String statement) {
    Function<Unknown, String> name =
        unknown -> unknown.toString().replace('[', '(').replace(']', ')');
    return out -> {
      for (Map.Entry<Unknown, Map<Unknown, WrittenTable.Coefficient>> rule :
          table.rules().entrySet()) {
        out.write(statement + name.apply(rule.getKey()) + " = \n");
        terms(rule.getValue(), name, TableFiles::forForm, out);
        out.write(";\n\n");
      }
    };
  }

  private static String forForm(WrittenTable.Coefficient coefficient) {
    return coefficient.cuts().isEmpty()
        ? coefficient.text()
        : coefficient.fractions().stream()
            .map(
                fraction ->
                    "num("
                        + fraction.numerator()
                        + ")"
                        + fraction.denominator().map(bottom -> "*den(" + bottom + ")").orElse(""))
            .collect(Collectors.joining("+"));
  }

  private static void terms(
      Map<Unknown, WrittenTable.Coefficient> terms,
      Function<Unknown, String> name,
      Function<WrittenTable.Coefficient, String> coefficient,
      Writer out)
      throws IOException {
    for (Map.Entry<Unknown, WrittenTable.Coefficient> term : terms.entrySet()) {
      out.append(" + ")
          .append(name.apply(term.getKey()))
          .append("*(")
          .append(coefficient.apply(term.getValue()))
          .append(")\n");
    }
    out.write(terms.isEmpty() ? " + 0\n" : "");
  }

  /** The layout of kira2file: each rule is an equation, with the reduced integral first. */
  public static Output.Content kira(WrittenTable table) {
    Function<Unknown, String> name =
        unknown -> unknown.isWeight() ? unknown.arguments() : unknown.toString();
    return out -> {
      for (Map.Entry<Unknown, Map<Unknown, WrittenTable.Coefficient>> rule :
          table.rules().entrySet()) {
        out.write(name.apply(rule.getKey()) + "*(-1)\n");
        for (Map.Entry<Unknown, WrittenTable.Coefficient> term : rule.getValue().entrySet()) {
          out.append(name.apply(term.getKey()))
              .append("*(")
              .append(term.getValue().text())
              .append(")\n");
        }
        out.write('\n');
      }
    };
  }

  /** Kira's list of masters, each with its sector. */
  public static Output.Content mastersWithSectors(List<Unknown> masters) {
    return out -> {
      for (Unknown master : masters) {
        boolean integral =
            master.indices().size() > 0
                && !master.isWeight()
                && !master.name().equals(Unknown.COMBINATION);
        out.write(master + (integral ? " # " + Family.sector(master.indices()) : "") + "\n");
      }
    };
  }

  /**
   * FIRE's layout: the rules between numbers, and then the integral of each number. A master has a
   * rule to itself. What has no number of a problem stands under its name.
   */
  public static Output.Content fire(WrittenTable table) {
    return out -> {
      Map<Unknown, Map<Unknown, WrittenTable.Coefficient>> rules =
          new LinkedHashMap<>(table.rules());
      table
          .masters()
          .forEach(
              master -> rules.put(master, Map.of(master, WrittenTable.Coefficient.whole("1"))));
      Map<Unknown, Integer> numbers = new LinkedHashMap<>();
      rules.keySet().forEach(integral -> numbers.put(integral, numbers.size() + 1));
      String separator = "";
      out.write("{\n{");
      for (Map.Entry<Unknown, Map<Unknown, WrittenTable.Coefficient>> rule : rules.entrySet()) {
        StringJoiner terms = new StringJoiner(",\n  ", "{", "}");
        rule.getValue()
            .forEach(
                (master, c) -> terms.add("{" + numbers.get(master) + ",\"" + c.text() + "\"}"));
        out.write(separator + "\n {" + numbers.get(rule.getKey()) + "," + terms + "}");
        separator = ",";
      }
      StringJoiner names = new StringJoiner(",", "\n},\n{", "\n}\n}\n");
      numbers.forEach(
          (one, number) ->
              names.add(
                  "\n {"
                      + number
                      + ",{"
                      + table.problems().getOrDefault(one.name(), one.name())
                      + ",{"
                      + one.arguments()
                      + "}}}"));
      out.write(names.toString());
    };
  }
}
