package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * The connection of canonical masters, as constant matrices times independent one-forms. It is
 * probed from the rotation, and its entries go to a {@link FormSpan} by their square roots.
 */
public final class FactorisedForms {
  private FactorisedForms() {}

  /**
   * For a system in the order of its frame. The terms are in the system's ring, and are free of
   * eps.
   */
  public static List<FormTerm> of(Equations system, DlogBasis frame, Job job) {
    job.stage("finding the one-forms");
    return Attempts.of(
        (unused, random, within) ->
            find(system, frame, new Trace(system.ring().size(), random), within),
        job);
  }

  private static List<FormTerm> find(Equations system, DlogBasis frame, Trace trace, Job job) {
    Ring ring = system.ring();
    List<Matrix<PlaceValue>> connection =
        system.recorded().transformed(frame.rotation()).components(trace, system.variables());
    int overEps = trace.power(trace.input(system.eps()), -1);
    Map<Cell, Map<SortedSet<Polynomial>, Tuple>> entries = new LinkedHashMap<>();
    for (Cell cell : Indices.cells(system.size(), system.size())) {
      SortedSet<Polynomial> above = frame.roots().get(cell.row());
      SortedSet<Polynomial> below = frame.roots().get(cell.column());
      // The entry of R^-1 (A R - dR) / eps, with the roots put back.
      int factor =
          below.stream()
              .filter(letter -> !above.contains(letter))
              .mapToInt(letter -> trace.power(trace.of(ring.of(letter)), -1))
              .reduce(overEps, trace::multiply);
      IntUnaryOperator component =
          x -> {
            int entry = connection.get(x).get(cell.row(), cell.column()).get(0);
            int ofRoot =
                cell.row() == cell.column() ? rootSlope(above, x, ring, trace) : Trace.ZERO;
            return trace.multiply(factor, trace.add(entry, ofRoot));
          };
      Tuple nodes = Tuple.generate(system.variables(), component);
      if (!nodes.equals(Tuple.zero(nodes.size()))) {
        entries.put(cell, Map.of(FormTerm.between(above, below), nodes));
      }
    }
    List<Cell> cells = List.copyOf(entries.keySet());
    List<FormTerm> terms = new ArrayList<>();
    for (FormSpan.Term<SortedSet<Polynomial>> term :
        new FormSpan<SortedSet<Polynomial>>(trace, ring, system.variables(), system.letters(), job)
            .of(List.copyOf(entries.values()), new TreeSet<>())) {
      Map<Cell, RationalFunction> shares = new HashMap<>();
      term.shares().forEach((k, share) -> shares.put(cells.get(k), share));
      Matrix<RationalFunction> matrix =
          Matrix.of(
              system.size(),
              system.size(),
              (i, j) -> shares.getOrDefault(new Cell(i, j), ring.zero()));
      term.parts().forEach((root, form) -> terms.add(new FormTerm(root, form, matrix)));
    }
    return terms;
  }

  private static int rootSlope(SortedSet<Polynomial> root, int x, Ring ring, Trace trace) {
    int sum = Trace.ZERO;
    for (Polynomial letter : root) {
      RationalFunction slope = FormTerm.dlog(letter, ring, x + 1).get(x);
      sum = trace.add(sum, trace.of(slope.multiply(Rational.of(1, 2))));
    }
    return sum;
  }
}
