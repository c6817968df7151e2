package org.epsfactor.epsform.periods;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;

/**
 * The period matrices of a system's blocks at eps = 0. A block takes the periods of an earlier one
 * if a map joins them, or those of its summands if it splits. Else it defines its own, as few as
 * its pairing allows.
 */
public final class Geometries {
  private final Functions functions;
  private final List<Geometry> found = new ArrayList<>();
  private final List<PeriodMatrix> matrices = new ArrayList<>();

  public Geometries(Functions functions) {
    this.functions = functions;
  }

  /** Those that have defined functions, in order. */
  public List<Geometry> all() {
    return List.copyOf(found);
  }

  /** For a block of a whole system that has no algebraic solution, unless it is one master. */
  public PeriodMatrix solve(GradedSystem whole, List<Integer> masters) {
    return solve(PeriodSystem.of(whole.select(masters), functions), masters);
  }

  private PeriodMatrix solve(PeriodSystem block, List<Integer> masters) {
    for (int g = 0; g < found.size(); g++) {
      PeriodSystem other = found.get(g).system();
      Optional<Matrix<Element>> map =
          DualSearch.within(functions.job(), job -> Isomorphisms.between(other, block, job));
      if (map.isPresent()) {
        found.set(g, found.get(g).sharedWith(masters));
        return mapped(matrices.get(g), other, map.get(), block);
      }
    }
    Optional<Eigenspaces> split =
        DualSearch.within(functions.job(), job -> Eigenspaces.of(block, job));
    if (split.isPresent()) {
      return joined(split.get(), masters);
    }
    PeriodColumns columns = new PeriodColumns(block);
    Optional<Matrix<Element>> pairing =
        block.top() > 0
            ? DualSearch.within(functions.job(), job -> Pairings.ofPeriods(block, job))
            : Optional.empty();
    PeriodMatrix periods =
        pairing.isPresent()
            ? new BilinearPeriods(block, pairing.get(), columns, functions).solve()
            : new PlainPeriods(block, columns, functions).solve();
    if (!columns.defined().isEmpty()) {
      found.add(new Geometry(block, columns.defined(), List.of(masters)));
      matrices.add(periods);
    }
    return periods;
  }

  private PeriodMatrix joined(Eigenspaces split, List<Integer> masters) {
    Matrix<Element> factor = Matrix.identity(masters.size(), functions.one());
    Matrix<Element> inverse = factor;
    for (int k = 0; k < split.summands().size(); k++) {
      List<Integer> own = split.masters().get(k);
      PeriodMatrix periods = solve(split.summands().get(k), Indices.pick(masters, own));
      factor = factor.with(own, own, periods.factor());
      inverse = inverse.with(own, own, periods.inverse());
    }
    return new PeriodMatrix(
        split.basis().multiply(factor),
        inverse.multiply(PeriodSystem.invert(split.basis(), functions)));
  }

  private PeriodMatrix mapped(
      PeriodMatrix periods, PeriodSystem from, Matrix<Element> map, PeriodSystem to) {
    List<Integer> all = Indices.range(to.size());
    List<Integer> given = Indices.sorted(all.size(), from.levels()::get);
    List<Integer> wanted = Indices.sorted(all.size(), to.levels()::get);
    List<Integer> columns = all.stream().map(j -> given.get(wanted.indexOf(j))).toList();
    return new PeriodMatrix(
        map.multiply(periods.factor().select(all, columns)),
        periods.inverse().select(columns, all).multiply(PeriodSystem.invert(map, functions)));
  }
}
