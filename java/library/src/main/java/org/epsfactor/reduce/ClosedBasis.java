package org.epsfactor.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.modular.SparseSpan;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.reduce.family.Integral;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.reduce.family.JointLaporta;
import org.epsfactor.reduce.family.RegulatedFamily;
import org.epsfactor.reduce.family.TracedSum;
import org.epsfactor.reduce.family.Use;
import org.epsfactor.reduce.input.Listed;
import org.epsfactor.reduce.input.Unknown;

/**
 * A basis of integrals whose derivatives reduce to itself, with that reduction learned. It starts
 * from the user's masters. Whatever Laporta masters their derivatives need besides are added, and
 * their derivatives are reduced in turn, until nothing new comes.
 */
public final class ClosedBasis {
  private final ListedIntegrals lists;
  private final Job job;
  private final Trace trace;
  private final JointLaporta joint;
  private final List<String> invariants;
  private final List<String> notes = new ArrayList<>();
  private final List<Unknown> names = new ArrayList<>();

  /** For each member, as a sum for each family. */
  private final List<SortedMap<Integer, IntegralSum>> basis = new ArrayList<>();

  private ClosedBasis(ListedIntegrals lists, Job job) {
    this.lists = lists;
    this.job = job;
    this.trace = lists.families().get(0).trace();
    this.joint = new JointLaporta(lists.families(), trace, Use.FEW_POINTS, Optional.empty(), job);
    this.invariants = lists.families().get(0).family().ring().names();
  }

  /**
   * The certified equation. Its basis also spans all masters in and below some sectors of one
   * family.
   */
  public static Derivatives of(
      ListedIntegrals lists, List<Listed> preferred, String family, List<Integer> tops, Job job) {
    ClosedBasis closed = new ClosedBasis(lists, job);
    List<Preferred> given = lists.preferred(preferred);
    for (Preferred one : given) {
      closed.names.add(one.name());
      closed.basis.add(lists.sums(one.entry().orElseThrow()));
    }
    List<TracedSum> more =
        tops.isEmpty()
            ? List.of()
            : closed.joint.mastersOf(lists.position(family), tops).stream()
                .map(TracedSum::of)
                .toList();
    closed.dropDependent(given, more);
    while (true) {
      List<TracedSum> targets = closed.withDerivatives();
      closed.joint.learn(targets);
      List<Integral> missing = closed.missing(Indices.concat(targets, more));
      if (missing.isEmpty()) {
        return closed.reconstruct(targets);
      }
      missing.forEach(closed::add);
    }
  }

  private void dropDependent(List<Preferred> given, List<TracedSum> more) {
    List<TracedSum> targets = withDerivatives();
    joint.learn(Indices.concat(targets, more));
    List<Integer> kept =
        Preferred.independent(
            given,
            k -> joint.form(targets.get(k)),
            new SparseSpan<>(trace.field(), joint.order()),
            notes);
    for (int k = given.size() - 1; k >= 0; k--) {
      if (!kept.contains(k)) {
        names.remove(k);
        basis.remove(k);
      }
    }
  }

  private void add(Integral master) {
    names.add(lists.named(master));
    basis.add(
        new TreeMap<>(
            Map.of(master.family(), IntegralSum.of(master.indices(), lists.ring().one()))));
  }

  /** The basis, and then its derivatives by each invariant in turn. */
  private List<TracedSum> withDerivatives() {
    List<List<IntegralSum>> byFamily = new ArrayList<>();
    for (RegulatedFamily family : lists.families()) {
      int k = byFamily.size();
      byFamily.add(
          family.withDerivatives(
              basis.stream().map(sums -> sums.getOrDefault(k, IntegralSum.ZERO)).toList()));
    }
    List<TracedSum> all = new ArrayList<>();
    for (int row = 0; row < byFamily.get(0).size(); row++) {
      SortedMap<Integer, IntegralSum> sums = new TreeMap<>();
      for (List<IntegralSum> own : byFamily) {
        sums.put(sums.size(), own.get(row));
      }
      all.add(TracedSum.of(sums, trace));
    }
    return all;
  }

  /**
   * None if the basis spans these sums, which begin with it. Else the masters that complete it to
   * all that they hold.
   */
  private List<Integral> missing(List<TracedSum> sums) {
    List<Map<Integral, Long>> forms = sums.stream().map(joint::form).toList();
    SparseSpan<Integral> span = new SparseSpan<>(trace.field(), joint.order());
    forms.subList(0, basis.size()).forEach(span::add);
    if (forms.stream().allMatch(form -> span.reduce(form).isEmpty())) {
      return List.of();
    }
    return forms.stream()
        .flatMap(form -> form.keySet().stream())
        .distinct()
        .filter(master -> !span.pivots().contains(master))
        .sorted(joint.order())
        .toList();
  }

  private Derivatives reconstruct(List<TracedSum> targets) {
    Ring ring = lists.ring();
    int size = names.size();
    JointLaporta.Joined joined = joint.join(targets);
    List<SortedMap<Integer, RationalFunction>> rows =
        new LinearSolution(trace, joined.equations(), joined.targets(), size, job).whole(ring);
    LinearConnection connection =
        LinearConnection.of(
            ring,
            invariants.size(),
            size,
            (x, i, j) -> rows.get(x * size + i).getOrDefault(j, ring.zero()));
    return new Derivatives(names, invariants, connection, Indices.concat(joint.notes(), notes));
  }
}
