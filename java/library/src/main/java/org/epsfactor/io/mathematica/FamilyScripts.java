package org.epsfactor.io.mathematica;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Places;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.family.Family;
import org.epsfactor.family.FamilyText;
import org.epsfactor.twist.Names;

/**
 * Reads families from the Mathematica input of FIRE, NeatIBP, AMFlow, LiteRed and Blade. A
 * propagator is taken as it is written, so one such as m^2 - k^2 keeps its sign in the tables.
 */
public final class FamilyScripts {
  private static final Term NONE = Term.call("List");

  /** A family's parts. The three patterns have an entry for each line, and may be empty. */
  private record Parts(
      String name, String place, Term loops, Term lines, Term cut, Term top, Term restrictions) {}

  private final Path file;
  private final Script script;
  private final List<Parts> families = new ArrayList<>();
  private final List<Term> vectors = new ArrayList<>();
  private final List<Script.Placed> rules = new ArrayList<>();
  private Term conservation = NONE;
  private String dimension = "d";

  private FamilyScripts(Path file) {
    this.file = file;
    this.script =
        new Script(file, Set.of("Declare", "SetDim", "NewBasis", "NewDsBasis", "BLFamilyDefine"));
  }

  /** Whether a file's name is that of a Mathematica script. */
  public static boolean isScript(Path file) {
    return !Files.isDirectory(file)
        && String.valueOf(file.getFileName()).matches("(?i).*\\.(m|wl|wls|txt)(\\.gz)?");
  }

  public static List<FamilyText> read(Path file) {
    FamilyScripts read = new FamilyScripts(file);
    read.script
        .calls()
        .forEach(call -> Places.run(call.place(), () -> read.call(call.term(), call.place())));
    if (read.families.isEmpty()) {
      read.assignments();
    }
    FamilyText.Kinematics kinematics = read.kinematics();
    Set<String> names = new HashSet<>();
    return read.families.stream()
        .map(
            parts ->
                Places.at(
                    parts.place,
                    () -> {
                      Names.claim(parts.name, names);
                      return read.family(parts, kinematics);
                    }))
        .toList();
  }

  /** LiteRed and Blade define a family by a call. */
  private void call(Term call, String place) {
    List<Term> parts = call.parts();
    if (call.is("Rule")) {
      rules.add(new Script.Placed(call, place));
    } else if (call.is("Declare")) {
      for (int k = 0; k + 1 < parts.size(); k += 2) {
        vectors.addAll(
            !call.part(k + 1).text().equals("Vector")
                ? List.of()
                : call.part(k).is("List") ? call.part(k).parts() : List.of(call.part(k)));
      }
    } else if (call.is("SetDim")) {
      dimension = parts.size() == 1 && call.part(0).isSymbol() ? call.part(0).text() : dimension;
    } else if (parts.size() < (call.is("BLFamilyDefine") ? 8 : 3)) {
      throw new InvalidInputException(call.describe() + " has too few arguments");
    } else if (call.is("BLFamilyDefine")) {
      vectors.addAll(call.part(4).list("the legs"));
      conservation = call.part(5);
      call.part(6)
          .list("the replacements")
          .forEach(rule -> rules.add(new Script.Placed(rule, place)));
      Term cut = parts.size() > 9 && call.part(9).is("List") ? call.part(9) : NONE;
      families.add(
          new Parts(
              call.part(0).text(), place, call.part(3), call.part(2), cut, call.part(7), NONE));
    } else {
      families.add(
          new Parts(
              call.part(0).text(),
              place,
              call.part(2),
              call.part(1),
              option(call, "CutDs"),
              option(call, "SectorsPattern"),
              NONE));
    }
  }

  private static Term option(Term call, String name) {
    return call.parts().stream()
        .filter(
            part ->
                Script.isRule(part) && part.part(0).text().equals(name) && part.part(1).is("List"))
        .map(rule -> rule.part(1))
        .findFirst()
        .orElse(NONE);
  }

  /** The other programs read the values of some symbols or keys. */
  private void assignments() {
    Script.Placed lines = required("Propagators", "Propagator");
    Script.Placed legs = required("External", "ExternalMomenta", "Leg");
    vectors.addAll(Places.at(legs.place(), () -> legs.term().list("the external momenta")));
    value("Replacements", "Kinematics", "Replacement")
        .ifPresent(
            given ->
                Places.at(given.place(), () -> given.term().list("the replacements"))
                    .forEach(rule -> rules.add(new Script.Placed(rule, given.place()))));
    conservation = term("Conservation");
    families.add(
        new Parts(
            value("Family").map(name -> name.term().text()).orElse("G"),
            lines.place(),
            required("Internal", "LoopMomenta", "Loop").term(),
            lines.term(),
            term("Cut"),
            NONE,
            term("RESTRICTIONS")));
  }

  private Optional<Script.Placed> value(String... names) {
    return Stream.of(names).flatMap(name -> script.value(name).stream()).findFirst();
  }

  private Term term(String name) {
    return value(name).map(Script.Placed::term).orElse(NONE);
  }

  private Script.Placed required(String... names) {
    return value(names)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    file
                        + ": this defines no family: it sets none of "
                        + String.join(", ", names)
                        + ", and calls neither NewDsBasis nor BLFamilyDefine"));
  }

  private static List<String> symbols(List<Term> terms, String what) {
    return terms.stream()
        .map(
            term -> {
              if (!term.isSymbol()) {
                throw new InvalidInputException(
                    what + " must be symbols, but one is " + term.describe());
              }
              return term.text();
            })
        .distinct()
        .toList();
  }

  private Set<String> loops() {
    return families.stream()
        .flatMap(
            parts ->
                Places.at(
                    parts.place,
                    () -> symbols(parts.loops.list("the loop momenta"), "the loop momenta"))
                    .stream())
        .collect(Collectors.toSet());
  }

  /** A rule without a momentum on its left, such as m^2 -> mm, is applied to all else. */
  private Term scalars(Term term) {
    return Script.replaceAll(
        script.evaluate(term),
        Term.call(
            "List",
            rules.stream().map(Script.Placed::term).filter(rule -> !isProduct(rule)).toList()));
  }

  private boolean isProduct(Term rule) {
    return Script.isRule(rule)
        && rule.part(0)
            .symbols()
            .anyMatch(name -> vectors.stream().anyMatch(vector -> vector.text().equals(name)));
  }

  private FamilyText.Kinematics kinematics() {
    String place = rules.isEmpty() ? file.toString() : rules.get(0).place();
    Set<String> loops = loops();
    List<String> legs =
        Places.at(place, () -> symbols(vectors, "the external momenta")).stream()
            .filter(name -> !loops.contains(name))
            .toList();
    List<FamilyText.Product> products = new ArrayList<>();
    Set<String> invariants = new TreeSet<>();
    for (Script.Placed rule : rules) {
      if (isProduct(rule.term())) {
        Places.run(
            rule.place(),
            () -> {
              Term value = scalars(rule.term().part(1));
              value.symbols().forEach(invariants::add);
              products.add(
                  new FamilyText.Product(
                      rule.term().part(0).formula(),
                      Optional.empty(),
                      value.formula(),
                      rule.place()));
            });
      }
    }
    families.forEach(
        parts ->
            Places.at(parts.place, () -> scalars(parts.lines)).symbols().forEach(invariants::add));
    invariants.removeIf(name -> legs.contains(name) || loops.contains(name));
    return Places.at(
        place,
        () -> {
          Set<String> taken = new HashSet<>();
          Stream.of(List.of(dimension), legs, loops, invariants)
              .flatMap(Collection::stream)
              .forEach(name -> Names.claim(name, taken));
          List<Term> conserved = conservation.list("the conservation of momentum");
          if (conserved.size() > 1
              || !conserved.stream()
                  .allMatch(rule -> Script.isRule(rule) && legs.contains(rule.part(0).text()))) {
            throw new InvalidInputException(
                "the conservation of momentum must be one rule for an external momentum");
          }
          return new FamilyText.Kinematics(
              place,
              legs,
              conserved.stream()
                  .findFirst()
                  .map(
                      rule ->
                          new FamilyText.Replacement(
                              rule.part(0).text(), rule.part(1).formula(), place)),
              List.copyOf(invariants),
              Map.of(),
              products,
              Optional.empty(),
              dimension);
        });
  }

  private FamilyText family(Parts parts, FamilyText.Kinematics kinematics) {
    List<FamilyText.Product> lines =
        scalars(parts.lines).list("the propagators").stream()
            .map(line -> new FamilyText.Product(line.formula(), Optional.empty(), "0", parts.place))
            .toList();
    List<String> loops = symbols(parts.loops.list("the loop momenta"), "the loop momenta");
    if (loops.isEmpty() || lines.isEmpty() || lines.size() > Family.MOST_LINES) {
      throw new InvalidInputException(
          "a family needs a loop momentum, and from 1 to " + Family.MOST_LINES + " propagators");
    }
    int all = (1 << lines.size()) - 1;
    int cut = marked(parts.cut, lines.size(), "1"::equals);
    Set<Integer> zeros = new HashSet<>();
    // FIRE's integrals vanish where the indices at the entries -1 are not positive.
    for (Term pattern : parts.restrictions.list("RESTRICTIONS")) {
      int absent = marked(pattern, lines.size(), entry -> entry.contains("-"));
      cut |= Integer.bitCount(absent) == 1 ? absent : 0;
      zeros.add(all & ~absent);
    }
    int top = marked(parts.top, lines.size(), entry -> !entry.equals("0"));
    return new FamilyText(
        parts.name,
        parts.place,
        loops,
        lines,
        top == 0 ? List.of() : List.of(top),
        cut,
        zeros,
        false,
        kinematics);
  }

  /** The lines whose entries in a pattern pass a test. An empty pattern marks none. */
  private static int marked(Term pattern, int lines, Predicate<String> test) {
    List<Term> entries = pattern.list("a pattern of lines");
    if (!entries.isEmpty() && entries.size() != lines) {
      throw new InvalidInputException(
          "a pattern has " + entries.size() + " entries for " + lines + " propagators");
    }
    return IntStream.range(0, entries.size())
        .filter(
            i ->
                test.test(
                    entries.get(i).kind() == Term.Kind.STRING
                        ? entries.get(i).text()
                        : entries.get(i).formula()))
        .map(i -> 1 << i)
        .sum();
  }
}
