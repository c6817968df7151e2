package org.epsfactor.reduce;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.modular.SparseSpan;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.reduce.family.FactorisingMasters;
import org.epsfactor.reduce.family.Integral;
import org.epsfactor.reduce.family.JointLaporta;
import org.epsfactor.reduce.family.KiraOrder;
import org.epsfactor.reduce.family.TracedSum;
import org.epsfactor.reduce.family.Use;
import org.epsfactor.reduce.input.Amplitude;
import org.epsfactor.reduce.input.Listed;
import org.epsfactor.reduce.input.Lists;
import org.epsfactor.reduce.input.Unknown;

/** Learns the reduction that a user's lists ask for, over all the families that they name. */
public final class FamilyProblem {
  private final ListedIntegrals integrals;
  private final JointLaporta joint;
  private final Job job;
  private final List<String> notes = new ArrayList<>();
  private final List<Preferred> preferred;
  private final List<TracedSum> preferredSums = new ArrayList<>();
  private final Map<Unknown, TracedSum> wanted = new LinkedHashMap<>();

  /**
   * Reads the lists at a new point, and checks the relations. That is quick, and finds all bad
   * input. The relations may have been written with an invariant set to one that is now restored.
   */
  public FamilyProblem(
      ListedIntegrals integrals,
      Lists lists,
      Optional<String> restored,
      Use use,
      TablePoint point,
      Job job) {
    this.integrals = integrals;
    this.job = job;
    Trace trace = integrals.families().get(0).trace();
    Optional<long[]> numbers =
        point.field().map(any -> point.modulo(trace.field(), integrals.ring()));
    this.joint = new JointLaporta(integrals.families(), trace, use, numbers, job);
    Coefficients coefficients = new Coefficients(integrals, trace);
    integrals.targets(lists.targets()).forEach(this::want);
    for (Amplitude amplitude : lists.amplitudes()) {
      if (integrals.families().stream()
              .anyMatch(family -> family.family().name().equals(amplitude.name().name()))
          || amplitude.name().name().equals(Unknown.COMBINATION)) {
        throw Places.fault(
            amplitude.place(), "the amplitude %s has the name of an integral", amplitude.name());
      }
      if (wanted.put(amplitude.name(), coefficients.amplitude(amplitude)) != null) {
        throw Places.fault(amplitude.place(), "the amplitude %s is given twice", amplitude.name());
      }
    }
    List<String> free = new ArrayList<>(integrals.symbols());
    if (free.removeAll(integrals.constants())) {
      notes.add(
          "the amplitudes have Mathematica's constants "
              + String.join(", ", integrals.constants()));
    }
    if (!free.isEmpty()) {
      notes.add("the amplitudes have the further symbols " + String.join(", ", free));
    }
    this.preferred = new ArrayList<>(integrals.preferred(lists.preferred()));
    for (Preferred one : preferred) {
      preferredSums.add(TracedSum.of(integrals.sums(one.entry().orElseThrow()), trace));
    }
    assume(
        lists.relations(),
        lists.relations().stream().map(one -> coefficients.relation(one, restored)).toList());
  }

  private void want(Integral integral) {
    wanted.put(integrals.named(integral), TracedSum.of(integral));
  }

  /** Makes targets of one family's own masters in and below some sectors. */
  public void wantMasters(String family, List<Integer> tops) {
    joint.mastersOf(integrals.position(family), tops).forEach(this::want);
  }

  /**
   * Nothing here can prove a relation among masters. One that leaves a master no value but zero
   * contradicts the others, unless it says just that.
   */
  private void assume(List<Listed> relations, List<TracedSum> sums) {
    joint.learn(sums);
    int eliminated = 0;
    for (int k = 0; k < sums.size(); k++) {
      Set<Integral> before = joint.vanishing();
      if (joint.relate(sums.get(k)).isEmpty()) {
        continue;
      }
      eliminated++;
      Optional<Integral> lost =
          joint.vanishing().stream().filter(master -> !before.contains(master)).findFirst();
      if (lost.isPresent() && relations.get(k).terms().size() > 1) {
        throw Places.fault(
            relations.get(k).first().place(),
            "this relation is inconsistent: with the identities and the relations before it, it"
                + " makes the master %s vanish",
            integrals.named(lost.get()));
      }
    }
    if (!sums.isEmpty()) {
      notes.add(
          eliminated == 0
              ? "the extra relations follow from the identities"
              : "the extra relations eliminate "
                  + eliminated
                  + " of the masters, and are taken on trust");
    }
  }

  /** The reduction. Where no master is preferred, those of the given ordering are. */
  public LinearProblem learn(KiraOrder order) {
    return learn(() -> order.masters(joint));
  }

  /** The same with masters for which d factorises. */
  public LinearProblem learnFactorising() {
    FactorisingMasters search = new FactorisingMasters(joint, integrals.families(), job);
    return learn(
        () -> {
          List<Integral> masters = search.find();
          notes.addAll(search.notes());
          return masters;
        });
  }

  private LinearProblem learn(Supplier<List<Integral>> chosen) {
    joint.learn(Indices.concat(preferredSums, List.copyOf(wanted.values())));
    for (Integral master : chosen.get()) {
      preferred.add(new Preferred(integrals.named(master), Optional.empty()));
      preferredSums.add(TracedSum.of(master));
    }
    List<Integer> kept =
        Preferred.independent(
            preferred,
            k -> joint.form(preferredSums.get(k)),
            new SparseSpan<>(joint.trace().field(), joint.order()),
            notes);
    JointLaporta.Joined joined =
        joint.join(
            Stream.concat(kept.stream().map(preferredSums::get), wanted.values().stream())
                .toList());
    ListedIntegrals names = integrals;
    IntFunction<Integral> columns = joined.integrals();
    return new LinearProblem(
        joint.trace(),
        integrals.ring(),
        joined.equations(),
        joined.targets(),
        joined.forms(),
        new LinearProblem.Labels(
            kept.stream().map(k -> preferred.get(k).name()).toList(),
            (int) kept.stream().filter(k -> preferred.get(k).entry().isPresent()).count(),
            List.copyOf(wanted.keySet()),
            column -> names.named(columns.apply(column)),
            Indices.concat(joint.notes(), notes)));
  }
}
