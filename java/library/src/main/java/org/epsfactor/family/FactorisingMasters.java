package org.epsfactor.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.elimination.Elimination;
import org.epsfactor.field.Univariate;
import org.epsfactor.program.Program;
import org.epsfactor.program.Rows;
import org.epsfactor.reconstruct.Fraction;
import org.epsfactor.reconstruct.Reconstruction;
import org.epsfactor.runtime.Job;

/**
 * Finds masters for which d factorises: no denominator holds both d and an invariant. Such a mixed
 * factor says that the masters are dependent where it vanishes, and the maximal cut shows that. So
 * in each sector, a master gives way to an integral whose coefficient has the pole, until none is
 * left. The idea is that of arXiv:2002.08042 and arXiv:2002.08173.
 */
public final class FactorisingMasters {
  /** The dots and the rank of the integrals to try, as more and more are needed. */
  private static final List<List<Tuple>> POOLS =
      List.of(
          List.of(Tuple.of(0, 1), Tuple.of(0, 2), Tuple.of(1, 0)),
          List.of(Tuple.of(0, 1), Tuple.of(0, 2), Tuple.of(1, 0), Tuple.of(1, 1), Tuple.of(2, 0)),
          List.of(
              Tuple.of(0, 1),
              Tuple.of(0, 2),
              Tuple.of(0, 3),
              Tuple.of(1, 0),
              Tuple.of(1, 1),
              Tuple.of(1, 2),
              Tuple.of(2, 0),
              Tuple.of(3, 0)));

  /** Exchanges that gain nothing can lead to one that does. */
  private static final int MOST_EXCHANGES = 40;

  /** Dots lower the mass dimension of the masters, and with it the degree of all coefficients. */
  private static final Comparator<Tuple> DOTS_FIRST =
      Comparator.comparingInt(Complexity::rank).thenComparing(Complexity.ORDER);

  /** The masters of one sector, and whether d factorises for them. */
  private record Choice(List<Tuple> masters, boolean factorises) {}

  private final JointLaporta joint;
  private final List<RegulatedFamily> families;
  private final Job job;
  private final Map<Integral, Choice> choices = new LinkedHashMap<>();

  public FactorisingMasters(JointLaporta joint, List<RegulatedFamily> families, Job job) {
    this.joint = joint;
    this.families = families;
    this.job = job;
  }

  /** The masters for the sectors of those that the reduction has met. They are learned too. */
  public List<Integral> find() {
    while (true) {
      List<Integral> corners = joint.masters().stream().map(this::corner).distinct().toList();
      boolean complete = choices.keySet().containsAll(corners);
      List<Integral> masters = new ArrayList<>();
      for (Integral corner : corners) {
        job.progress(
            "seeking masters for which d factorises", corners.indexOf(corner), corners.size());
        choices
            .computeIfAbsent(corner, this::choose)
            .masters
            .forEach(one -> masters.add(new Integral(corner.family(), one)));
      }
      if (complete) {
        return masters;
      }
      joint.learn(masters.stream().map(TracedSum::of).toList());
    }
  }

  /** The sectors in which the search has failed. */
  public List<String> notes() {
    return choices.entrySet().stream()
        .filter(choice -> !choice.getValue().factorises)
        .map(Map.Entry::getKey)
        .map(
            corner ->
                "no masters were found for which d factorises in sector "
                    + corner.sector()
                    + " of "
                    + families.get(corner.family()).family().name())
        .toList();
  }

  private Integral corner(Integral integral) {
    return new Integral(
        integral.family(), families.get(integral.family()).family().corner(integral.sector()));
  }

  private Choice choose(Integral corner) {
    RegulatedFamily family = families.get(corner.family());
    Laporta laporta = joint.learner(corner.family());
    Set<Tuple> own = laporta.onOwnCut(corner.sector());
    Choice choice =
        new Choice(List.copyOf(own), own.size() <= 1 || family.family().ring().size() == 0);
    for (int level = 0; level < POOLS.size() && !choice.factorises; level++) {
      Set<Tuple> pool = new TreeSet<>(DOTS_FIRST);
      pool.addAll(own);
      POOLS
          .get(level)
          .forEach(
              kind ->
                  pool.addAll(
                      family.family().integrals(corner.sector(), kind.get(0), kind.get(1))));
      Learned learned =
          laporta.onOwnCut(
              corner.sector(),
              pool.stream().map(one -> IntegralSum.of(one, family.ring().one())).toList(),
              family.trace());
      choice = pool.containsAll(learned.masters()) ? search(List.copyOf(pool), learned) : choice;
    }
    return choice;
  }

  private Choice search(List<Tuple> pool, Learned learned) {
    int[] columns = learned.masterColumns();
    Rows forms =
        Elimination.normalForms(learned.trace(), learned.equations(), learned.targets(), job);
    Program program =
        learned
            .trace()
            .compile(
                Elimination.dense(
                    forms.renumber(column -> Arrays.binarySearch(columns, column)),
                    columns.length));
    List<List<Fraction>> twice = Reconstruction.inRegulator(program, 2, job);
    List<Tuple> masters = new ArrayList<>(learned.masters());
    for (int row = 0, size = masters.size(); row < pool.size(); row++) {
      // An integral takes the place of the last master that it depends on, if that comes after it.
      List<Fraction> entries = twice.get(0).subList(row * size, (row + 1) * size);
      List<Tuple> now = masters;
      int column =
          IntStream.range(0, size)
              .filter(j -> !entries.get(j).isZero())
              .boxed()
              .max(Comparator.comparing(now::get, DOTS_FIRST))
              .orElse(-1);
      if (column >= 0 && DOTS_FIRST.compare(masters.get(column), pool.get(row)) > 0) {
        int pivot = row * size + column;
        masters = exchanged(masters, column, pool.get(row));
        twice = twice.stream().map(table -> exchange(table, size, pivot)).toList();
      }
    }
    Set<Set<Tuple>> tried = new HashSet<>(List.of(Set.copyOf(masters)));
    List<Tuple> best = List.copyOf(masters);
    for (int step = 0, gained = 0, most = 0; step < MOST_EXCHANGES; step++) {
      int size = masters.size();
      int chosen = -1;
      int gain = Integer.MIN_VALUE;
      boolean mixed = false;
      for (int entry = 0; entry < pool.size() * size; entry++) {
        Fraction here = twice.get(0).get(entry);
        Fraction there = twice.get(1).get(entry);
        int poles = moving(here.denominator(), there.denominator());
        mixed |= poles > 0;
        // The entry multiplies the determinant of the masters. Of equal ones, the highest master
        // goes.
        int own =
            poles == 0 ? Integer.MIN_VALUE : poles - moving(here.numerator(), there.numerator());
        if (poles > 0
            && (own > gain || (own == gain && entry / size == chosen / size))
            && !tried.contains(
                Set.copyOf(exchanged(masters, entry % size, pool.get(entry / size))))) {
          chosen = entry;
          gain = own;
        }
      }
      if (chosen < 0) {
        return new Choice(sorted(mixed ? best : masters), !mixed);
      }
      int pivot = chosen;
      masters = exchanged(masters, pivot % size, pool.get(pivot / size));
      tried.add(Set.copyOf(masters));
      twice = twice.stream().map(table -> exchange(table, size, pivot)).toList();
      gained += gain;
      best = gained > most ? masters : best;
      most = Math.max(most, gained);
    }
    return new Choice(sorted(best), false);
  }

  private static List<Tuple> sorted(List<Tuple> masters) {
    return masters.stream().sorted(Complexity.ORDER).toList();
  }

  private static List<Tuple> exchanged(List<Tuple> masters, int old, Tuple integral) {
    List<Tuple> changed = new ArrayList<>(masters);
    changed.set(old, integral);
    return changed;
  }

  /** The number of roots in d that move with the kinematics, given a polynomial at two points. */
  private static int moving(Univariate here, Univariate there) {
    return here.degree() - here.gcd(there).degree();
  }

  /** The table after the integral of an entry's row has taken the place of its column's master. */
  private static List<Fraction> exchange(List<Fraction> table, int size, int pivot) {
    int column = pivot % size;
    Fraction inverse = table.get(pivot).inverse();
    List<Fraction> changed = new ArrayList<>();
    for (int start = 0; start < table.size(); start += size) {
      Fraction factor = table.get(start + column).multiply(inverse);
      for (int j = 0; j < size; j++) {
        changed.add(
            j == column
                ? factor
                : table.get(start + j).subtract(factor.multiply(table.get(pivot - column + j))));
      }
    }
    return changed;
  }
}
