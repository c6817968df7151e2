package org.epsfactor.epsform;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.epsform.dlog.Dlog;
import org.epsfactor.epsform.functions.Formula;
import org.epsfactor.epsform.functions.Functions;

/**
 * The outcome of the method's second step, exactly: the rows of the rotation R with J = R K, and
 * for each x the rows of the matrix with dK/dx = eps (matrix) K. The limits are those at which a
 * search stopped that served no particular function; the functions know of the others. Without a
 * dlog form, the obstacles say which masters have none, and why. For a family, the basis gives each
 * master of K by the indices of its integrals. A compact outcome has that, and no rotation.
 */
public record Factorisation(
    Functions functions,
    List<List<Formula>> rotation,
    List<List<List<Formula>>> factorised,
    Optional<Dlog> dlog,
    List<Obstacle> obstacles,
    List<String> limits,
    List<SortedMap<Tuple, Formula>> basis,
    Optional<PeriodData> periods) {
  Factorisation with(
      List<List<Formula>> otherRotation,
      List<List<List<Formula>>> otherFactorised,
      Optional<Dlog> otherDlog,
      Optional<PeriodData> otherPeriods) {
    return new Factorisation(
        functions,
        otherRotation,
        otherFactorised,
        otherDlog,
        obstacles,
        limits,
        basis,
        otherPeriods);
  }

  /** The number of masters. */
  public int size() {
    return Math.max(rotation.size(), basis.size());
  }

  /** The functions that the result needs. A search leaves others behind. */
  public BitSet needed() {
    BitSet direct =
        Functions.symbols(
            Stream.concat(
                dlog.stream().flatMap(Dlog::elements),
                periods.stream().flatMap(PeriodData::elements)));
    Stream.concat(entries(), rotation.stream().flatMap(List::stream))
        .flatMapToInt(Formula::symbols)
        .forEach(direct::set);
    basis.stream()
        .flatMap(sum -> sum.values().stream())
        .flatMapToInt(Formula::symbols)
        .forEach(direct::set);
    direct.set(0, functions.given());
    return functions.closure(direct);
  }

  /** The irreducible denominators of the factorised matrices and of the functions in them. */
  public List<Polynomial> letters() {
    BitSet direct =
        entries().flatMapToInt(Formula::symbols).collect(BitSet::new, BitSet::set, BitSet::or);
    Stream<Formula> definitions =
        functions.closure(direct).stream()
            .boxed()
            .flatMap(symbol -> functions.definition(symbol).stream())
            .map(Formula::of);
    return Stream.concat(entries(), definitions)
        .flatMap(formula -> formula.terms().stream())
        .flatMap(term -> term.coefficient().poles().keySet().stream())
        .filter(pole -> Ray.degree(pole, factorised.size()) > 0)
        .distinct()
        .sorted()
        .toList();
  }

  private Stream<Formula> entries() {
    return factorised.stream().flatMap(List::stream).flatMap(List::stream);
  }
}
