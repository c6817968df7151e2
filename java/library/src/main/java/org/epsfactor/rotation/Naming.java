package org.epsfactor.rotation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.epsfactor.result.Definition;
import org.epsfactor.result.SearchLimit;
import org.epsfactor.result.TextMatrix;

/**
 * Names the functions that a result needs, r1, u1 and f1 onwards, and writes elements with them.
 */
public final class Naming {
  private final Functions functions;
  private final Map<Integer, String> names = new LinkedHashMap<>();

  /** The names avoid the kinematics and those in {@code taken}. */
  public Naming(Functions functions, Stream<Element> used, Collection<String> taken) {
    this.functions = functions;
    Map<Definition.Kind, Integer> counts = new EnumMap<>(Definition.Kind.class);
    List<String> all = Stream.concat(taken.stream(), functions.ring().names().stream()).toList();
    functions.closure(used).stream()
        .forEach(
            symbol -> {
              Definition.Kind kind = functions.kind(symbol);
              String letter =
                  kind == Definition.Kind.SQUARE ? "r" : kind == Definition.Kind.VALUE ? "u" : "f";
              names.put(symbol, prefix(letter, all) + counts.merge(kind, 1, Integer::sum));
            });
  }

  private static String prefix(String start, List<String> taken) {
    boolean clashes =
        taken.stream()
            .anyMatch(
                name ->
                    name.startsWith(start)
                        && name.length() > start.length()
                        && name.substring(start.length()).chars().allMatch(Character::isDigit));
    return clashes ? prefix(start + start.charAt(0), taken) : start;
  }

  public List<Definition> definitions() {
    List<Integer> symbols = List.copyOf(names.keySet());
    return functions
        .job()
        .map(
            symbols.size(),
            k -> {
              int symbol = symbols.get(k);
              return new Definition(
                  name(symbol),
                  functions.kind(symbol),
                  functions.definition(symbol).stream().map(element -> text(element, 0)).toList(),
                  functions.isDiagonal(symbol) ? 1 : 0);
            });
  }

  /** The limits at which the search for a closed form of these functions stopped. */
  List<SearchLimit> limits() {
    return functions.searches().limits(names);
  }

  private String name(int symbol) {
    return Objects.requireNonNull(names.get(symbol));
  }

  /** The text of an element times a power of eps. */
  public String text(Element element, int epsPower) {
    List<String> terms = new ArrayList<>();
    element
        .terms()
        .forEach(
            (monomial, c) -> {
              Map<String, Integer> powers = new LinkedHashMap<>();
              for (int i = 0; i < monomial.size(); i++) {
                powers.put(name(monomial.symbol(i)), monomial.power(i));
              }
              powers.put("eps", epsPower);
              terms.add(LaurentConnection.term(c, powers));
            });
    return TextMatrix.sum(terms);
  }

  /**
   * The irreducible polynomials in the denominators of these elements and of the functions that
   * they use.
   */
  public List<String> letters(List<Element> elements) {
    Stream<Element> definitions =
        functions.closure(elements.stream()).stream()
            .boxed()
            .flatMap(symbol -> functions.definition(symbol).stream());
    return Stream.concat(elements.stream(), definitions)
        .flatMap(element -> element.terms().values().stream())
        .flatMap(c -> c.poles().keySet().stream())
        .distinct()
        .sorted()
        .map(letter -> letter.toString(functions.ring().names()))
        .toList();
  }
}
