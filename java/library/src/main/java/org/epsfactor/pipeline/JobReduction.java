package org.epsfactor.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.io.kira.InputSystem;
import org.epsfactor.io.kira.KiraJob;
import org.epsfactor.reduce.FamilyProblem;
import org.epsfactor.reduce.LearnedSystem;
import org.epsfactor.reduce.LinearProblem;
import org.epsfactor.reduce.ListedIntegrals;
import org.epsfactor.reduce.TablePoint;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.FamilyChoice;
import org.epsfactor.reduce.family.FamilyText;
import org.epsfactor.reduce.family.KiraOrder;
import org.epsfactor.reduce.family.RegulatedFamily;
import org.epsfactor.reduce.family.Use;
import org.epsfactor.reduce.input.Listed;
import org.epsfactor.reduce.input.Lists;
import org.epsfactor.reduce.input.Unknown;

/**
 * The reduction of a Kira job: of its families, or of its input_system. Making one finds all bad
 * input.
 *
 * @param ring the variables
 * @param inUse those that a point must set
 * @param names gives the names of some targets in the table, each once
 * @param learner learns the reduction, at another point each time
 */
record JobReduction(
    Ring ring,
    List<String> inUse,
    Function<List<Listed>, List<Unknown>> names,
    Supplier<LinearProblem> learner) {

  /** {@code whole} has the sectors whose masters are all wanted, by family. */
  static JobReduction ofFamilies(
      FamilyChoice families,
      Lists lists,
      Map<String, List<Integer>> whole,
      KiraOrder order,
      boolean restores,
      Job job) {
    ListedIntegrals integrals =
        new ListedIntegrals(restores ? families.restored() : families, lists, job);
    Optional<String> unit = families.main().kinematics().unit().filter(name -> restores);
    Supplier<FamilyProblem> read =
        () -> new FamilyProblem(integrals, lists, unit, Use.TABLE, TablePoint.NONE, job);
    Deque<FamilyProblem> first = new ArrayDeque<>(List.of(UnluckyException.retry(read)));
    Supplier<LinearProblem> learner =
        () -> {
          // A second call follows an unlucky point, and needs another.
          FamilyProblem problem = first.isEmpty() ? read.get() : first.pop();
          whole.forEach(problem::wantMasters);
          return problem.learn(order);
        };
    return new JobReduction(
        integrals.ring(),
        integrals.variablesInUse(),
        targets -> integrals.targets(targets).stream().map(integrals::named).toList(),
        learner);
  }

  /** As in Kira, a configuration sets its invariant to one, and its scaleless sectors to zero. */
  static JobReduction ofSystem(
      InputSystem input, KiraJob kira, Lists given, KiraOrder order, Job job) {
    List<Listed> relations = new ArrayList<>(given.relations());
    for (FamilyText family : kira.families()) {
      if (input.sizes().getOrDefault(family.name(), 0) == family.size()) {
        IntPredicate vanishes = RegulatedFamily.inDimension(family, List.of(), job).vanishing();
        Stream.concat(
                input.equations().unknowns().stream(), given.terms().map(Listed.Term::integral))
            .filter(
                one -> one.name().equals(family.name()) && one.indices().size() == family.size())
            .filter(one -> vanishes.test(Family.sector(one.indices())))
            .distinct()
            .forEach(one -> relations.add(Listed.of(one, family.place())));
      }
    }
    Lists lists = new Lists(given.targets(), given.amplitudes(), given.preferred(), relations);
    LearnedSystem system = new LearnedSystem(input.equations(), lists, kira.ones(), job);
    lists.targets().forEach(system::name);
    SplittableRandom random = new SplittableRandom(4);
    return new JobReduction(
        system.ring(),
        system.ring().names(),
        targets -> targets.stream().map(system::name).distinct().toList(),
        () -> system.learn(unknowns -> order.places(unknowns, input.order()), random));
  }
}
