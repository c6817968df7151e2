package org.epsfactor.epsform.couplings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;

/**
 * The map of a {@link Model} on any ray, at one eps, from its value at the base. That value fixes
 * the lattice in eps. What it leaves free are shifts by polynomials in t. They change the coupling
 * one level nearer through the entries of order eps that lead from a level to the next, so that
 * coupling is reduced modulo those, as Griffiths and Dwork do.
 *
 * <p>The outcome differs from the true map by a shift that keeps the levels, and that depends on
 * the ray. {@link LevelShifts} takes it out.
 */
final class RayModel {
  private final ModelMap map;
  private final RayPoints points;
  private final Grading grading;
  private final List<Tuple> atBase;
  private final Trace trace;

  private int unknowns;

  private RayModel(FiniteSystem system, RayPoints points, Model.Chosen chosen) {
    this.map = new ModelMap(system, points, chosen.grading().size());
    this.points = points;
    this.grading = chosen.grading();
    this.atBase = chosen.atBase();
    this.trace = points.trace();
  }

  /** All coefficients of the result are known. */
  static ModelMap of(FiniteSystem system, RayPoints points, Model.Chosen chosen, Job job) {
    RayModel model = new RayModel(system, points, chosen);
    List<List<Integer>> blocks = chosen.grading().blocks();
    for (int b = 0; b < blocks.size(); b++) {
      job.progress("carrying the couplings to all rays", b, blocks.size());
      try (Conditions conditions = new Conditions(model.trace, job)) {
        model.add(blocks.get(b), conditions);
      }
    }
    return model.map;
  }

  private List<Linear> fresh(int count) {
    return Indices.map(count, k -> Linear.unknown(++unknowns));
  }

  private void add(List<Integer> block, Conditions conditions) {
    map.open(block);
    block.forEach(
        i -> block.forEach(j -> map.setMap(i, j, List.of(Linear.constant(atBase.get(i).get(j))))));
    List<Cell> cells = Model.cells(block);

    for (Cell at : cells) {
      int i = at.row();
      int j = at.column();
      map.setMap(i, j, fresh(map.regular(i, j)));
      map.setPolar(i, j, fresh(grading.distance(i, j) < 0 ? 0 : map.gaps(i, j)));
      map.setModel(i, j, fresh(points.count()));
    }
    List<Linear> values = map.requireBeside(block, conditions);
    SortedMap<Tuple, List<Linear>> wishes = new TreeMap<>();
    List<Linear> wanted = new ArrayList<>();
    for (int k = 0; k < cells.size(); k++) {
      int i = cells.get(k).row();
      int j = cells.get(k).column();
      conditions.require(
          new Linear.Sum(trace)
              .add(Trace.MINUS_ONE, values.get(k))
              .add(atBase.get(i).get(j), Linear.unknown(0)));
      wishes.put(Tuple.of(grading.distance(i, j), 0, k), map.polar(i, j));
      wishes.put(Tuple.of(grading.distance(i, j), 1, k), map.model(i, j));
      Stream.of(map.map(i, j), map.polar(i, j), map.model(i, j)).forEach(wanted::addAll);
    }
    if (!conditions.grant(
        wishes.values().stream().flatMap(List::stream).map(List::of).toList(), List.of())) {
      throw new Model.Undersampled();
    }
    Iterator<Integer> nodes = Arrays.stream(conditions.particular(wanted)).iterator();
    UnaryOperator<List<Linear>> known =
        forms -> Indices.map(forms.size(), k -> Linear.constant(nodes.next()));
    for (Cell at : cells) {
      int i = at.row();
      int j = at.column();
      map.setMap(i, j, known.apply(map.map(i, j)));
      map.setPolar(i, j, known.apply(map.polar(i, j)));
      map.setModel(i, j, known.apply(map.model(i, j)));
    }
  }
}
