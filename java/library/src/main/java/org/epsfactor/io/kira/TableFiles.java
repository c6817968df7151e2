package org.epsfactor.io.kira;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epsfactor.algebra.Quotient;
import org.epsfactor.input.Unknown;
import org.epsfactor.io.Output;
import org.epsfactor.result.Table;
import org.epsfactor.runtime.Job;
import org.epsfactor.written.WrittenTable;

/** Spells a table, and writes it for Mathematica, for FORM and as a .kira system. */
public final class TableFiles {
  private TableFiles() {}

  public static WrittenTable spell(Table table, Job job) {
    List<Map<Unknown, WrittenTable.Coefficient>> sums =
        job.map(table.rules().size(), k -> spell(table.rules().get(k)));
    Map<Unknown, Map<Unknown, WrittenTable.Coefficient>> rules = new LinkedHashMap<>();
    for (int k = 0; k < sums.size(); k++) {
      rules.put(table.rules().get(k).target(), sums.get(k));
    }
    return new WrittenTable(rules, table.masters(), table.notes());
  }

  private static Map<Unknown, WrittenTable.Coefficient> spell(Table.Rule rule) {
    Map<Unknown, WrittenTable.Coefficient> terms = new LinkedHashMap<>();
    for (Table.Term term : rule.terms()) {
      terms.put(term.master(), WrittenTable.Coefficient.of(term.coefficient().spell()));
    }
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
    Function<Unknown, String> name =
        unknown -> unknown.toString().replace('[', '(').replace(']', ')');
    return out -> {
      for (Map.Entry<Unknown, Map<Unknown, WrittenTable.Coefficient>> rule :
          table.rules().entrySet()) {
        out.write("id " + name.apply(rule.getKey()) + " = \n");
        terms(rule.getValue(), name, TableFiles::forForm, out);
        out.write(";\n\n");
      }
    };
  }

  private static String forForm(WrittenTable.Coefficient coefficient) {
    Optional<Quotient> quotient = coefficient.quotient();
    if (quotient.isEmpty()) {
      return coefficient.text();
    }
    return "num("
        + quotient.get().numerator()
        + ")"
        + quotient.get().denominator().map(bottom -> "*den(" + bottom + ")").orElse("");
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
}
