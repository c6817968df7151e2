package org.epsfactor.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epsfactor.algebra.Places;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.linear.JavaKernel;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Rows;
import org.epsfactor.result.LinearSystem;
import org.epsfactor.result.Table;
import org.epsfactor.result.Unknown;

/**
 * Writes a table for Mathematica, for FORM and as a .kira system, and reads the first and the last
 * back.
 */
public final class TableFiles {
  private static final Pattern TERM =
      Pattern.compile("\\s*\\+\\s*([A-Za-z][\\w$@]*(?:\\[[^\\]]*\\])?)\\s*\\*");

  private TableFiles() {}

  public static Output.Content masters(List<Unknown> masters) {
    return out -> {
      for (Unknown master : masters) {
        out.write(master + "\n");
      }
    };
  }

  /** The layout of kira2math. Names stay as the user spelled them, as in Kira's own tables. */
  public static Output.Content mathematica(Table table) {
    return out -> {
      out.write("{\n");
      String separator = "";
      for (Map.Entry<Unknown, Map<Unknown, String>> rule : table.rules().entrySet()) {
        out.write(separator + rule.getKey() + " -> \n");
        terms(rule.getValue(), Unknown::toString, UnaryOperator.identity(), out);
        separator = ",\n";
      }
      out.write("}\n");
    };
  }

  /** The layout of kira2form, with num() and den() around the two parts of a coefficient. */
  public static Output.Content form(Table table) {
    Function<Unknown, String> name =
        unknown -> unknown.toString().replace('[', '(').replace(']', ')');
    return out -> {
      for (Map.Entry<Unknown, Map<Unknown, String>> rule : table.rules().entrySet()) {
        out.write("id " + name.apply(rule.getKey()) + " = \n");
        terms(rule.getValue(), name, TableFiles::split, out);
        out.write(";\n\n");
      }
    };
  }

  /** A coefficient of ours has at most one division; any other is left whole. */
  private static String split(String coefficient) {
    int slash = coefficient.indexOf('/');
    if (slash < 0) {
      return "num(" + coefficient + ")";
    }
    String top = coefficient.substring(0, slash);
    String bottom = coefficient.substring(slash + 1);
    return bottom.indexOf('/') < 0 && isProduct(top, "+-") && isProduct(bottom, "+-*")
        ? "num(" + top + ")*den(" + bottom + ")"
        : coefficient;
  }

  private static boolean isProduct(String text, String barred) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth < 0 || (depth == 0 && i > 0 && barred.indexOf(text.charAt(i)) >= 0)) {
        return false;
      }
    }
    return depth == 0;
  }

  private static void terms(
      Map<Unknown, String> terms,
      Function<Unknown, String> name,
      UnaryOperator<String> coefficient,
      Writer out)
      throws IOException {
    for (Map.Entry<Unknown, String> term : terms.entrySet()) {
      out.append(" + ")
          .append(name.apply(term.getKey()))
          .append("*(")
          .append(coefficient.apply(term.getValue()))
          .append(")\n");
    }
    out.write(terms.isEmpty() ? " + 0\n" : "");
  }

  /** The layout of kira2file: each rule is an equation, with the reduced integral first. */
  public static Output.Content kira(Table table) {
    Function<Unknown, String> name =
        unknown -> unknown.isWeight() ? unknown.arguments() : unknown.toString();
    return out -> {
      for (Map.Entry<Unknown, Map<Unknown, String>> rule : table.rules().entrySet()) {
        out.write(name.apply(rule.getKey()) + "*(-1)\n");
        for (Map.Entry<Unknown, String> term : rule.getValue().entrySet()) {
          out.append(name.apply(term.getKey())).append("*(").append(term.getValue()).append(")\n");
        }
        out.write('\n');
      }
    };
  }

  public static Table read(Path file) {
    String text = MathematicaText.withoutComments(TextFiles.read(file), file.toString());
    Map<Unknown, Map<Unknown, String>> rules =
        text.stripLeading().startsWith("{")
            ? rules(new MathematicaText.Piece(text, 0, text.length(), file.toString()))
            : rules(KiraSystem.read(file, Job.serial(new JavaKernel())));
    return new Table(
        rules,
        rules.values().stream()
            .flatMap(rule -> rule.keySet().stream())
            .distinct()
            .sorted()
            .toList(),
        List.of());
  }

  private static Map<Unknown, Map<Unknown, String>> rules(LinearSystem system) {
    Map<Unknown, Map<Unknown, String>> rules = new LinkedHashMap<>();
    Rows rows = system.rows();
    IntFunction<String> coefficient =
        term -> unwrap(system.coefficients().get(rows.node(term) - 1).text());
    for (int row = 0; row < rows.size(); row++) {
      String lead = coefficient.apply(rows.start(row));
      Map<Unknown, String> terms = new LinkedHashMap<>();
      for (int term = rows.start(row) + 1; term < rows.start(row + 1); term++) {
        add(
            terms,
            system.unknowns().get(rows.column(term)),
            lead.equals("-1")
                ? coefficient.apply(term)
                : "-(" + coefficient.apply(term) + ")/(" + lead + ")");
      }
      rules.put(system.unknowns().get(rows.column(rows.start(row))), terms);
    }
    return rules;
  }

  private static Map<Unknown, Map<Unknown, String>> rules(MathematicaText.Piece list) {
    Map<Unknown, Map<Unknown, String>> rules = new LinkedHashMap<>();
    for (MathematicaText.Piece rule : list.elements()) {
      String[] sides = rule.toString().split("->", 2);
      if (sides.length < 2) {
        throw rule.fault("expected a rule with ->");
      }
      Places.run(rule.place(), () -> rules.put(Unknowns.parse(sides[0].strip()), sum(sides[1])));
    }
    return rules;
  }

  private static Map<Unknown, String> sum(String text) {
    Map<Unknown, String> terms = new LinkedHashMap<>();
    Matcher term = TERM.matcher(text);
    for (int at = 0;
        !text.substring(at, Math.min(text.length(), at + 64)).matches("\\s*(\\+?\\s*0\\s*)?"); ) {
      if (!term.region(at, text.length()).lookingAt()) {
        throw new InvalidInputException("expected a term of the form + integral*(coefficient)");
      }
      at = term.end();
      for (int depth = 0; at < text.length() && (depth > 0 || text.charAt(at) != '+'); at++) {
        depth +=
            "([".indexOf(text.charAt(at)) >= 0 ? 1 : ")]".indexOf(text.charAt(at)) >= 0 ? -1 : 0;
      }
      add(
          terms,
          Unknowns.parse(term.group(1)),
          unwrap(text.substring(term.end(), at).replaceAll("prefactor\\[([^\\]]*)\\]", "($1)")));
    }
    return terms;
  }

  private static void add(Map<Unknown, String> terms, Unknown master, String coefficient) {
    terms.merge(master, coefficient, (a, b) -> a + "+(" + b + ")");
  }

  private static String unwrap(String coefficient) {
    String text = coefficient.strip();
    return text.startsWith("(")
            && text.endsWith(")")
            && isProduct(text.substring(1, text.length() - 1), "")
        ? text.substring(1, text.length() - 1)
        : text;
  }
}
