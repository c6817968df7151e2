package org.epsfactor.rotation;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.linear.Job;
import org.epsfactor.result.Factorisation;
import org.epsfactor.result.SearchLimit;
import org.epsfactor.result.TextMatrix;

/**
 * Step 2 for a whole system: its couplings are made compatible, it is rotated, and its dlog form is
 * sought.
 */
public final class WholeRotation {
  private WholeRotation() {}

  /** For a compatible connection. The names of the functions avoid the taken ones. */
  public static Factorisation of(
      LaurentConnection connection, List<Integer> levels, Collection<String> taken, Job job) {
    Set<String> limits = new ConcurrentSkipListSet<>();
    return Solved.of(connection, levels, job.notingLimits(limits::add))
        .text(Optional.empty(), taken, limits);
  }

  /**
   * For a system in the kinematics and eps whose diagonal blocks, in rising order, are compatible
   * with their own levels. The user's basis is gauge.forward times the system's.
   */
  public static Factorisation of(
      List<Matrix<RationalFunction>> system,
      Gauge gauge,
      List<List<Integer>> blocks,
      List<Integer> levels,
      Ring kinematics,
      Job job) {
    Set<String> limits = new ConcurrentSkipListSet<>();
    Job noting = job.notingLimits(limits::add);
    Couplings couplings = new Couplings(system, gauge, blocks, kinematics, noting);
    Solved solved =
        Solved.of(
            LaurentConnection.of(kinematics, levels.size(), couplings.system(), job),
            couplings.levels(levels),
            noting);
    return solved.text(Optional.of(couplings.gauge().forward()), List.of(), limits);
  }

  private record Solved(Functions functions, Rotation rotation, Optional<Dlog> dlog) {
    /**
     * The numbers under the roots that make the dlog matrices rational show only at the end, and
     * cost a second pass.
     */
    static Solved of(LaurentConnection connection, List<Integer> levels, Job job) {
      Functions first = new Functions(connection.ring(), job);
      Rotation rotation = Rotation.of(connection, levels, first);
      Map<Integer, Rational> numbers = Dlog.rootNumbers(rotation.factorised(), first);
      Functions functions =
          numbers.isEmpty() ? first : new Functions(connection.ring(), numbers, job);
      rotation = numbers.isEmpty() ? rotation : Rotation.of(connection, levels, functions);
      return new Solved(functions, rotation, Dlog.of(rotation.factorised(), functions));
    }

    /** The limits are those of the searches that served no particular function. */
    Factorisation text(
        Optional<Matrix<RationalFunction>> before, Collection<String> taken, Set<String> limits) {
      Job job = functions.job();
      job.stage("writing the rotation");
      List<Element> entries =
          rotation.factorised().stream().flatMap(matrix -> matrix.entries().stream()).toList();
      Stream<Element> rotating =
          rotation.byPower().values().stream().flatMap(matrix -> matrix.entries().stream());
      Naming naming =
          new Naming(
              functions,
              Stream.of(entries.stream(), rotating, dlog.stream().flatMap(Dlog::elements))
                  .flatMap(Function.identity()),
              taken);
      int size = rotation.byPower().values().iterator().next().rows();
      TextMatrix last =
          TextMatrix.of(
              size,
              (i, j) ->
                  TextMatrix.sum(
                      rotation.byPower().entrySet().stream()
                          .map(part -> naming.text(part.getValue().get(i, j), part.getKey()))
                          .toList()));
      TextMatrix whole =
          before
              .map(
                  gauge ->
                      TextMatrix.of(
                          size,
                          (i, j) ->
                              TextMatrix.sum(
                                  IntStream.range(0, size)
                                      .mapToObj(k -> product(gauge.get(i, k), last.get(k, j)))
                                      .toList())))
              .orElse(last);
      Function<Matrix<Element>, TextMatrix> text =
          matrix -> TextMatrix.of(size, (i, j) -> naming.text(matrix.get(i, j), 0));
      Optional<Factorisation.DlogForm> form =
          dlog.map(
              found ->
                  new Factorisation.DlogForm(
                      found.letters().stream().map(letter -> letter.text(naming)).toList(),
                      found.matrices().stream().map(text).toList()));
      return new Factorisation(
          naming.definitions(),
          whole,
          job.map(rotation.factorised().size(), x -> text.apply(rotation.factorised().get(x))),
          naming.letters(entries),
          form,
          Stream.concat(
                  naming.limits().stream(),
                  limits.stream().map(reason -> new SearchLimit(reason, List.of())))
              .toList());
    }

    private static String product(RationalFunction factor, String text) {
      if (factor.isZero() || text.equals("0")) {
        return "0";
      }
      return factor.isOne()
          ? text
          : text.equals("1")
              ? factor.toString()
              : factor.toString(List.of("(" + text + ")"), List.of());
    }
  }
}
