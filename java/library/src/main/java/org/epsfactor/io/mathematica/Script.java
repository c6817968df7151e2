package org.epsfactor.io.mathematica;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.io.TextFiles;

/**
 * Follows the assignments of a Mathematica script, as far as definitions of families need: lists,
 * arithmetic on them, maps and replacements. Nothing is run, and other statements are passed over.
 */
final class Script {
  /** A value, and the place of the statement that gave it. */
  record Placed(Term term, String place) {}

  /** Stands for the value of an assignment that could not be read. Its argument says why. */
  private static final String UNREAD = "$Failed";

  private static final int MOST_REPEATS = 100;

  /** Packages that a script loads, whose own text is of no use here. */
  private static final Pattern PACKAGE =
      Pattern.compile("(?i)(fire\\d*|litered\\d*|amflow|blade)\\.(m|wl)");

  private static final Set<String> PRODUCTS = Set.of("sp", "SP", "SPD");
  private static final Set<String> NO_CHANGE =
      Set.of("Expand", "ExpandAll", "Simplify", "Together", "Factor", "Evaluate", "Rationalize");

  private final Map<String, Placed> values = new HashMap<>();
  private final List<Placed> calls = new ArrayList<>();
  private final Set<String> wanted;
  private final List<Path> reading = new ArrayList<>();

  /**
   * Reads a file, and keeps the calls with these heads. A scalar product that is set counts as a
   * call of Rule.
   */
  Script(Path file, Set<String> wanted) {
    this.wanted = wanted;
    read(file, file.toString());
  }

  /** The last value of a symbol, or of a key in AMFlowInfo or in a list of rules. */
  Optional<Placed> value(String name) {
    Optional<Placed> value = Optional.ofNullable(values.get(name));
    value.ifPresent(placed -> requireRead(placed.term));
    return value;
  }

  List<Placed> calls() {
    calls.forEach(call -> requireRead(call.term));
    return calls;
  }

  private static void requireRead(Term term) {
    if (term.is(UNREAD) && term.parts().size() == 1) {
      throw new InvalidInputException(term.part(0).text());
    }
    term.parts().forEach(Script::requireRead);
  }

  private void read(Path file, String place) {
    String text = TextFiles.read(file);
    Path real;
    try {
      real = file.toRealPath();
    } catch (IOException e) {
      throw new InvalidInputException(file + ": " + TextFiles.describe(e));
    }
    if (reading.contains(real)) {
      throw new InvalidInputException(
          place + ": a cycle of includes: " + file + " is being read already");
    }
    reading.add(real);
    for (Statements.Statement statement : Statements.split(text, file.toString())) {
      Optional<Path> included = included(statement.tokens(), file);
      if (included.isPresent()) {
        read(included.get(), statement.place());
      } else {
        follow(statement);
      }
    }
    reading.remove(real);
  }

  /** The file that a statement reads, if it is a plain name of one that is there. */
  private static Optional<Path> included(List<String> tokens, Path from) {
    String name =
        tokens.size() == 4 && tokens.get(0).equals("Get")
            ? tokens.get(2)
            : tokens.get(0).startsWith("<<") ? tokens.get(0).substring(2) : "";
    try {
      return Optional.of(from.resolveSibling(name.strip().replace("\"", "")))
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && !PACKAGE.matcher(String.valueOf(file.getFileName())).matches());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  private void follow(Statements.Statement statement) {
    List<String> tokens = statement.tokens();
    try {
      take(statement.parse(), statement.place());
    } catch (InvalidInputException e) {
      Placed failure =
          new Placed(
              Term.call(
                  UNREAD, Term.atom(Term.Kind.STRING, statement.place() + ": " + e.getMessage())),
              statement.place());
      if (wanted.contains(tokens.get(0))
          || PRODUCTS.contains(tokens.get(0))
          || tokens.get(0).equals("SetConstraints")) {
        calls.add(failure);
      } else if (tokens.size() > 1 && tokens.get(1).matches(":?=")) {
        values.put(tokens.get(0), failure);
      } else if (tokens.size() > 4 && tokens.get(0).equals("AMFlowInfo")) {
        values.put(tokens.get(2).replace("\"", ""), failure);
      }
    }
  }

  private void take(Term statement, String place) {
    if (statement.is("Set") && statement.parts().size() == 2) {
      Term left = statement.part(0);
      if (left.kind() == Term.Kind.CALL && PRODUCTS.contains(left.text())) {
        calls.add(new Placed(evaluate(Term.call("Rule", left, statement.part(1))), place));
      } else if (left.isSymbol() || (left.is("AMFlowInfo") && left.parts().size() == 1)) {
        Term value = evaluate(statement.part(1));
        values.put(left.isSymbol() ? left.text() : left.part(0).text(), new Placed(value, place));
        takeKeys(value, place);
      }
      take(statement.part(1), place);
    } else if (statement.is("CompoundExpression") || statement.is("SetConstraints")) {
      statement.parts().forEach(part -> take(part, place));
    } else if (statement.kind() == Term.Kind.CALL && wanted.contains(statement.text())) {
      calls.add(new Placed(evaluate(statement), place));
    } else if (statement.is("List")) {
      takeKeys(evaluate(statement), place);
    }
  }

  private void takeKeys(Term list, String place) {
    for (Term rule : list.is("List") ? list.parts() : List.<Term>of()) {
      if (isRule(rule) && rule.part(0).kind() == Term.Kind.STRING) {
        values.put(rule.part(0).text(), new Placed(rule.part(1), place));
      }
    }
  }

  static boolean isRule(Term term) {
    return term.is("Rule") && term.parts().size() == 2;
  }

  /** Puts in the values of symbols, which may have been set after the expression was. */
  Term evaluate(Term term) {
    return simplify(
        replace(
            term,
            one ->
                Optional.ofNullable(one.isSymbol() ? values.get(one.text()) : null)
                    .map(Placed::term)));
  }

  private static Term replace(Term term, Function<Term, Optional<Term>> rule) {
    return rule.apply(term).orElseGet(() -> term.map(part -> replace(part, rule)));
  }

  private static Term simplify(Term raw) {
    if (raw.kind() != Term.Kind.CALL || raw.is("Function")) {
      return raw;
    }
    Term term = raw.map(Script::simplify);
    List<Term> parts = term.parts();
    if (parts.size() == 1 && NO_CHANGE.contains(term.text())) {
      return term.part(0);
    }
    if (PRODUCTS.contains(term.text()) && (parts.size() == 1 || parts.size() == 2)) {
      return threaded(Term.call("Times", term.part(0), term.part(parts.size() - 1)));
    }
    boolean lists = parts.stream().allMatch(part -> part.is("List"));
    return switch (term.text()
        + (List.of("List", "Plus", "Times", "Join").contains(term.text()) ? "" : parts.size())) {
      case "List" ->
          Term.call(
              "List",
              parts.stream()
                  .filter(part -> !(part.isSymbol() && part.text().equals("Nothing")))
                  .toList());
      case "Plus", "Times", "Power2" -> threaded(term);
      case "Thread1" -> threaded(term.part(0));
      case "Join" ->
          lists
              ? Term.call("List", parts.stream().flatMap(part -> part.parts().stream()).toList())
              : term;
      case "Map2" ->
          term.part(1).is("List")
              ? simplify(term.part(1).map(element -> apply(term.part(0), element)))
              : term;
      case "ReplaceAll2" -> replaceAll(term.part(0), term.part(1));
      case "ReplaceRepeated2" ->
          Stream.iterate(term.part(0), now -> replaceAll(now, term.part(1)))
              .skip(MOST_REPEATS)
              .findFirst()
              .orElseThrow();
      default -> term;
    };
  }

  private static Term apply(Term function, Term argument) {
    return function.is("Function") && function.parts().size() == 1
        ? replace(
            function.part(0),
            one -> Optional.of(argument).filter(any -> one.isSymbol() && one.text().equals("#")))
        : Term.call(function.describe(), argument);
  }

  /** A call on lists is the list of the calls on their elements. */
  private static Term threaded(Term term) {
    Set<Integer> lengths =
        term.parts().stream()
            .filter(part -> part.is("List"))
            .map(part -> part.parts().size())
            .collect(Collectors.toSet());
    if (lengths.size() > 1) {
      throw new InvalidInputException("lists of unequal lengths are combined");
    }
    return lengths.isEmpty()
        ? term
        : Term.call(
            "List",
            IntStream.range(0, lengths.iterator().next())
                .mapToObj(k -> threaded(term.map(part -> part.is("List") ? part.part(k) : part)))
                .toList());
  }

  /** Rules match as they are written, so they may only replace a symbol, or all of its squares. */
  static Term replaceAll(Term term, Term rules) {
    Map<Term, Term> images = new HashMap<>();
    List<String> squared = new ArrayList<>();
    for (Term rule : rules.is("List") ? rules.parts() : List.of(rules)) {
      requireRead(rule);
      boolean square = isRule(rule) && rule.part(0).is("Power") && rule.part(0).part(0).isSymbol();
      if (!square && !(isRule(rule) && rule.part(0).isSymbol())) {
        throw new InvalidInputException(
            "only a symbol or a power of one can be replaced without Mathematica");
      }
      images.putIfAbsent(rule.part(0), rule.part(1));
      if (square) {
        squared.add(rule.part(0).part(0).text());
      }
    }
    Term replaced = simplify(replace(term, one -> Optional.ofNullable(images.get(one))));
    replaced
        .symbols()
        .filter(squared::contains)
        .findFirst()
        .ifPresent(
            name -> {
              throw new InvalidInputException(
                  "a power of "
                      + name
                      + " is replaced, but "
                      + name
                      + " also stands in another form");
            });
    return replaced;
  }
}
