package org.epsfactor.io.result;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.Factorisation;
import org.epsfactor.epsform.dlog.Dlog;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Formula;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.epsform.functions.Monomial;
import org.epsfactor.epsform.functions.RootedSystem;
import org.epsfactor.io.kira.PreferredMasters;
import org.epsfactor.io.mathematica.DiffExpMatrix;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.result.Definition;
import org.epsfactor.result.SearchLimit;
import org.epsfactor.result.Source;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;

/** Names the functions that a rotation needs, r1, u1 and f1 onwards, and spells it with them. */
public record RotationSpelling(Functions functions, Speller speller) {

  /** Nobody prints a K with more terms, so it is not worth several spellings. */
  private static final int LONGEST_BASIS_TO_REWRITE = 10_000;

  /** The names avoid those of the equation. */
  public static WrittenRotation of(
      Factorisation result, WrittenEquation equation, Source source, Job job) {
    Functions functions = result.functions();
    List<String> taken = new ArrayList<>(functions.ring().names());
    equation.twist().ifPresent(twist -> taken.addAll(twist.variables()));
    Map<Integer, String> names = names(functions, result.needed(), taken);
    Optional<PeriodSpelling> periods =
        result.periods().map(periodic -> new PeriodSpelling(result, periodic, names, taken, job));
    Speller speller = periods.map(PeriodSpelling::speller).orElseGet(() -> new Speller(names));
    RotationSpelling spelling = new RotationSpelling(functions, speller);
    long terms =
        result.basis().stream()
            .flatMap(sum -> sum.values().stream())
            .mapToLong(Formula::weight)
            .sum();
    Speller ofBasis = terms <= LONGEST_BASIS_TO_REWRITE ? speller : speller.quick();
    List<Integer> symbols = List.copyOf(names.keySet());
    Map<String, String> attachments = new TreeMap<>();
    result
        .dlog()
        .filter(form -> !form.letters().isEmpty())
        .ifPresent(form -> attachments.put(DiffExpMatrix.FILE, spelling.diffExp(form, source)));
    if (source instanceof Source.OfFamily family && result.dlog().isPresent()) {
      Optional<String> file =
          rational(result.basis())
              .map(sums -> PreferredMasters.spell(family.family(), sums, family.dimension()));
      file.ifPresent(text -> attachments.put(PreferredMasters.CANONICAL_FILE, text));
    }
    return new WrittenRotation(
        Stream.of(
                equation.functions().stream().filter(Definition::isParameter).toList(),
                periods.map(PeriodSpelling::letters).orElse(List.of()),
                job.map(symbols.size(), k -> spelling.definition(symbols.get(k))),
                periods.map(PeriodSpelling::components).orElse(List.of()))
            .flatMap(List::stream)
            .toList(),
        speller.of(result.rotation(), job),
        periods
            .map(PeriodSpelling::factorised)
            .orElseGet(
                () -> result.factorised().stream().map(rows -> speller.of(rows, job)).toList()),
        result.letters().stream().map(letter -> letter.toString(functions.ring().names())).toList(),
        result.dlog().map(spelling::dlog),
        result.obstacles(),
        spelling.limits(result.limits()),
        job.map(
            result.basis().size(), i -> WrittenMaster.Term.all(result.basis().get(i), ofBasis::of)),
        periods.map(PeriodSpelling::written).orElse(WrittenPeriods.NONE),
        attachments);
  }

  private static RotationSpelling ofGiven(RootedSystem system) {
    BitSet roots = new BitSet();
    roots.set(0, system.functions().given());
    return new RotationSpelling(
        system.functions(),
        new Speller(names(system.functions(), roots, system.functions().ring().names())));
  }

  /** The parameters and the roots of a user's matrices. A rotation names them in the same way. */
  static List<Definition> functions(RootedSystem system) {
    RotationSpelling spelling = ofGiven(system);
    return Stream.concat(
            system.parameters().stream()
                .map(name -> Definition.parameter(name, system.matrices().size())),
            spelling.speller.names().keySet().stream().map(spelling::definition))
        .toList();
  }

  static List<WrittenMatrix> matrices(RootedSystem system, Job job) {
    RotationSpelling spelling = ofGiven(system);
    return system.matrices().stream()
        .map(matrix -> spelling.speller.of(Formula.rows(matrix), job))
        .toList();
  }

  /** The sums of a dlog form, whose coefficients are single terms, if none holds a root. */
  private static Optional<List<IntegralSum>> rational(List<SortedMap<Tuple, Formula>> basis) {
    List<IntegralSum> sums = new ArrayList<>();
    for (SortedMap<Tuple, Formula> master : basis) {
      SortedMap<Tuple, RationalFunction> sum = new TreeMap<>();
      master.forEach(
          (indices, formula) ->
              formula.terms().stream()
                  .filter(term -> term.functions().size() == 0)
                  .forEach(term -> sum.put(indices, term.coefficient())));
      if (sum.size() < master.size()) {
        return Optional.empty();
      }
      sums.add(new IntegralSum(sum));
    }
    return Optional.of(sums);
  }

  private String diffExp(Dlog form, Source source) {
    Map<String, RationalFunction> squares = new LinkedHashMap<>();
    for (int symbol : speller.names().keySet()) {
      Element square = functions.definition(symbol).get(0);
      squares.put(speller.name(symbol), Objects.requireNonNull(square.terms().get(Monomial.ONE)));
    }
    return DiffExpMatrix.spell(
        dlog(form),
        squares,
        source instanceof Source.OfFamily family
            ? masses(family.family())
            : Set.copyOf(functions.ring().names()));
  }

  /** The invariants in the masses of lines, which are positive in the Euclidean region. */
  private static Set<String> masses(Family family) {
    Set<String> masses = new HashSet<>();
    for (int line = 0; line < family.size(); line++) {
      RationalFunction mass = family.mass(line).orElse(family.ring().zero());
      IntStream.range(0, family.ring().size())
          .filter(mass::dependsOn)
          .forEach(v -> masses.add(family.ring().names().get(v)));
    }
    return masses;
  }

  private static Map<Integer, String> names(
      Functions functions, BitSet needed, List<String> taken) {
    Map<Integer, String> names = new LinkedHashMap<>();
    Map<FunctionKind, Integer> counts = new EnumMap<>(FunctionKind.class);
    for (int symbol : needed.stream().toArray()) {
      FunctionKind kind = functions.kind(symbol);
      String letter =
          switch (kind) {
            case SQUARE -> "r";
            case VALUE -> "u";
            case DERIVATIVES -> "f";
          };
      names.put(symbol, prefix(letter, taken) + counts.merge(kind, 1, Integer::sum));
    }
    return names;
  }

  /** The letter, repeated until no name that is taken is it followed by a number. */
  static String prefix(String start, List<String> taken) {
    Pattern numbered = Pattern.compile(start + "[0-9]+(_.*)?");
    return taken.stream().anyMatch(numbered.asMatchPredicate())
        ? prefix(start + start.charAt(0), taken)
        : start;
  }

  private Definition definition(int symbol) {
    FunctionKind kind = functions.kind(symbol);
    // A message about a root quotes its square, so that holds no name of a letter.
    Speller own = kind == FunctionKind.SQUARE ? new Speller(speller.names()) : speller;
    Optional<Element> conjugate = functions.conjugateValue(symbol);
    if (conjugate.isPresent()) {
      return new Definition(
          speller.name(symbol), FunctionKind.VALUE, List.of(own.of(conjugate.get())), 0);
    }
    return new Definition(
        speller.name(symbol),
        kind,
        functions.definition(symbol).stream().map(own::of).toList(),
        functions.isDiagonal(symbol) ? 1 : 0,
        false,
        kind == FunctionKind.DERIVATIVES ? Optional.of(functions.role(symbol)) : Optional.empty());
  }

  private WrittenRotation.DlogForm dlog(Dlog form) {
    return new WrittenRotation.DlogForm(
        form.letters().stream().map(speller::of).toList(),
        form.matrices().stream().map(speller::of).toList());
  }

  /** The limits that left one of the named functions, and then those that served none. */
  private List<SearchLimit> limits(List<String> general) {
    List<SearchLimit> limits = new ArrayList<>();
    for (Map.Entry<String, SortedSet<Integer>> limit :
        functions.undecided().byReason().entrySet()) {
      List<String> left =
          limit.getValue().stream()
              .filter(speller.names()::containsKey)
              .map(speller::name)
              .toList();
      if (!left.isEmpty()) {
        limits.add(new SearchLimit(limit.getKey(), left));
      }
    }
    general.stream()
        .filter(reason -> limits.stream().noneMatch(limit -> limit.reason().equals(reason)))
        .toList()
        .forEach(reason -> limits.add(new SearchLimit(reason, List.of())));
    return limits;
  }
}
