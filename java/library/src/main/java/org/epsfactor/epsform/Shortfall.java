package org.epsfactor.epsform;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.epsform.dlog.PlainForm;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;

/**
 * One way in which a result with periods is less than canonical: the functions or one-forms at
 * fault, and the masters K in whose rows they stand, counted from one.
 */
public record Shortfall(Kind kind, List<String> names, List<Integer> masters) {
  /** What is wrong with them. */
  public enum Kind {
    /** Transcendental functions that depend on no period. */
    LOGARITHMS("functions that hold no period, and so are mere logarithms"),

    /** One-forms with plain roots at most, and a pole that is more than simple. */
    HIGHER_POLES("one-forms that hold no period, and have higher poles");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    /** Its name in result.json. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Those of a result, given the names of the functions that it needs and of its forms. */
  public static List<Shortfall> of(
      Factorisation result, Map<Integer, String> functionNames, List<String> formNames) {
    Functions functions = result.functions();
    List<OneForm> forms = result.periods().map(PeriodData::forms).orElse(List.of());
    List<Shortfall> found = new ArrayList<>();
    BitSet logarithms = logarithms(functions, functionNames.keySet());
    if (!logarithms.isEmpty()) {
      Predicate<BitSet> holds = symbols -> functions.closure(symbols).intersects(logarithms);
      List<Integer> rows =
          rows(
              forms.stream()
                  .filter(form -> holds.test(Functions.symbols(form.components().stream()))));
      found.add(
          new Shortfall(
              Kind.LOGARITHMS,
              logarithms.stream().mapToObj(functionNames::get).toList(),
              rows.isEmpty() ? rows(result, holds) : rows));
    }
    List<Integer> higher =
        Indices.where(
            forms.size(),
            k ->
                !PlainForm.parts(forms.get(k).components(), functions).stream()
                    .allMatch(PlainForm::hasSimplePoles));
    if (!higher.isEmpty()) {
      found.add(
          new Shortfall(
              Kind.HIGHER_POLES,
              Indices.pick(formNames, higher),
              rows(Indices.pick(forms, higher).stream())));
    }
    return found;
  }

  /** Periods are the functions whose equations are coupled. These lead to none. */
  private static BitSet logarithms(Functions functions, Set<Integer> needed) {
    Map<Integer, BitSet> reach = new HashMap<>();
    needed.stream()
        .filter(f -> functions.kind(f) == FunctionKind.DERIVATIVES)
        .forEach(
            f ->
                reach.put(
                    f, functions.closure(Functions.symbols(functions.definition(f).stream()))));
    BitSet periods = new BitSet();
    reach.forEach(
        (f, own) ->
            periods.set(
                f,
                own.stream().anyMatch(g -> g != f && reach.containsKey(g) && reach.get(g).get(f))));
    BitSet logarithms = new BitSet();
    reach.forEach((f, own) -> logarithms.set(f, !own.intersects(periods)));
    return logarithms;
  }

  private static List<Integer> rows(Stream<OneForm> forms) {
    return forms
        .flatMap(form -> form.matrix().keySet().stream())
        .map(cell -> cell.row() + 1)
        .distinct()
        .sorted()
        .toList();
  }

  /** For functions that stand in the rotation alone, or in the K of a compact result. */
  private static List<Integer> rows(Factorisation result, Predicate<BitSet> holds) {
    List<Integer> rows = new ArrayList<>();
    for (int i = 0; i < result.size(); i++) {
      BitSet symbols = new BitSet();
      (result.rotation().isEmpty() ? result.basis().get(i).values() : result.rotation().get(i))
          .forEach(entry -> entry.symbols().forEach(symbols::set));
      if (holds.test(symbols)) {
        rows.add(i + 1);
      }
    }
    return rows;
  }

  /** A sentence for the summary and the report. The names come last, as they can be many. */
  public String describe() {
    StringJoiner rows = new StringJoiner(", ");
    for (int from = 0, to = 1; from < masters.size(); to++) {
      if (to == masters.size() || masters.get(to) != masters.get(to - 1) + 1) {
        String last = (to - from == 2 ? ", K" : " to K") + masters.get(to - 1);
        rows.add("K" + masters.get(from) + (to - from == 1 ? "" : last));
        from = to;
      }
    }
    return "less than canonical in the %s of %s, by %s: %s"
        .formatted(
            masters.size() == 1 ? "row" : "rows", rows, kind.words, String.join(", ", names));
  }
}
