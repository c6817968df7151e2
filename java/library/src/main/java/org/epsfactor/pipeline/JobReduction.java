package org.epsfactor.pipeline;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.epsfactor.algebra.Ring;
import org.epsfactor.family.FamilyChoice;
import org.epsfactor.family.FamilyText;
import org.epsfactor.family.KiraOrder;
import org.epsfactor.family.Use;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.input.Listed;
import org.epsfactor.input.Lists;
import org.epsfactor.input.Unknown;
import org.epsfactor.io.kira.KiraSystem;
import org.epsfactor.runtime.Job;
import org.epsfactor.tables.FamilyProblem;
import org.epsfactor.tables.LearnedSystem;
import org.epsfactor.tables.LinearProblem;
import org.epsfactor.tables.ListedIntegrals;

/**
 * The reduction of a Kira job: of its families, or of its input_system. Making one finds all bad
 * input.
 */
interface JobReduction {
  /** The variables. */
  Ring ring();

  /** Those that a point must set. */
  List<String> inUse();

  /** The names of some targets in the table, each once. */
  List<Unknown> names(List<Listed> targets);

  LinearProblem learn();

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
    Supplier<FamilyProblem> read =
        () ->
            new FamilyProblem(
                integrals,
                lists,
                families.main().kinematics().unit().filter(unit -> restores),
                Use.TABLE,
                job);
    Deque<FamilyProblem> first = new ArrayDeque<>(List.of(UnluckyException.retry(read)));
    return new JobReduction() {
      @Override
      public Ring ring() {
        return integrals.ring();
      }

      @Override
      public List<String> inUse() {
        return integrals.variablesInUse();
      }

      @Override
      public List<Unknown> names(List<Listed> targets) {
        return integrals.targets(targets).stream().map(integrals::named).toList();
      }

      @Override
      public LinearProblem learn() {
        // A second call follows an unlucky point, and needs another.
        FamilyProblem problem = first.isEmpty() ? read.get() : first.pop();
        whole.forEach(problem::wantMasters);
        return problem.learn(order);
      }
    };
  }

  /** Kira's order holds: by the families of the configuration, and then by first appearance. */
  static JobReduction ofSystem(
      List<Path> files, List<FamilyText> families, Lists lists, KiraOrder order, Job job) {
    job.stage("reading the system");
    Set<String> ones =
        families.stream()
            .flatMap(family -> family.kinematics().unit().stream())
            .collect(Collectors.toSet());
    LearnedSystem system = new LearnedSystem(KiraSystem.read(files, job), lists, ones, job);
    lists.targets().forEach(system::name);
    SplittableRandom random = new SplittableRandom(4);
    return new JobReduction() {
      @Override
      public Ring ring() {
        return system.ring();
      }

      @Override
      public List<String> inUse() {
        return system.ring().names();
      }

      @Override
      public List<Unknown> names(List<Listed> targets) {
        return targets.stream().map(system::name).distinct().toList();
      }

      @Override
      public LinearProblem learn() {
        return system.learn(
            unknowns -> order.places(unknowns, families.stream().map(FamilyText::name).toList()),
            random);
      }
    };
  }
}
