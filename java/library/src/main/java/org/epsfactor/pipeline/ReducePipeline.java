package org.epsfactor.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.UnluckyException;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.io.kira.TableFiles;
import org.epsfactor.reduce.FamilyProblem;
import org.epsfactor.reduce.LinearProblem;
import org.epsfactor.reduce.ListedIntegrals;
import org.epsfactor.reduce.RuleCheck;
import org.epsfactor.reduce.TablePoint;
import org.epsfactor.reduce.TableProgram;
import org.epsfactor.reduce.family.FamilyChoice;
import org.epsfactor.reduce.family.FamilyText;
import org.epsfactor.reduce.family.KiraOrder;
import org.epsfactor.reduce.family.Laporta;
import org.epsfactor.reduce.family.RegulatedFamily;
import org.epsfactor.reduce.family.Use;
import org.epsfactor.reduce.input.Listed;
import org.epsfactor.reduce.input.Unknown;
import org.epsfactor.result.WrittenTable;

/** The commands reduce and masters: from families and their targets to a certified table. */
public final class ReducePipeline {
  private final ListedIntegrals integrals;
  private final TableTask task;
  private final TablePoint point;
  private final Job job;

  private ReducePipeline(FamilyChoice families, TableTask task, Job job) {
    // A number for the invariant that is set to one makes it a variable like the others.
    boolean restores =
        families.main().kinematics().unit().filter(task.point()::containsKey).isPresent();
    this.integrals =
        new ListedIntegrals(restores ? families.restored() : families, task.lists(), job);
    this.task = task;
    for (String constant : integrals.constants()) {
      if (task.prime().isPresent() || task.point().containsKey(constant)) {
        throw Places.refusal(
            "%s in the amplitudes is Mathematica's constant, so it has no %s; for a free symbol,"
                + " take another name",
            constant, task.prime().isPresent() ? "image modulo a prime" : "other value");
      }
    }
    this.point =
        TablePoint.read(
            task.point(), task.prime(), integrals.ring(), true, integrals.variablesInUse());
    this.job = job;
    FamilyText.Conventions conventions = families.main().kinematics().conventions();
    if (!conventions.hasUsualDimension()
        && (task.layout().order().isPresent()
            || !integrals.ring().names().containsAll(task.point().keySet()))) {
      throw Places.fault(
          families.main().place(),
          "the script's dimension is %s, but in a table eps is (4 - d)/2; use d",
          conventions.dimension());
    }
  }

  private LinearProblem learn(Use use) {
    FamilyProblem problem =
        new FamilyProblem(integrals, task.lists(), Optional.empty(), use, point, job);
    return task.factorising() ? problem.learnFactorising() : problem.learn(KiraOrder.DEFAULT);
  }

  public static WrittenTable reduce(FamilyChoice families, TableTask task, Job job) {
    ReducePipeline steps = new ReducePipeline(families, task, job);
    task.layout().check(steps.integrals.ring(), steps.point);
    Use use = task.prime().isPresent() ? Use.FEW_POINTS : Use.TABLE;
    return TableFiles.spell(
            UnluckyException.retry(() -> steps.point.table(steps.learn(use), task.layout(), job)),
            steps.integrals.problems(),
            steps.integrals.ring(),
            job)
        .withConstants(steps.integrals.constants())
        .naming(families.main().kinematics().conventions().renamed());
  }

  /**
   * Throws unless some rules follow from the identities. The task has the table's preferred
   * masters, amplitudes and point.
   */
  public static void verify(
      Map<Unknown, Map<Unknown, String>> rules,
      String place,
      FamilyChoice families,
      TableTask task,
      Job job) {
    ReducePipeline steps =
        new ReducePipeline(
            families,
            task.withTargets(RuleCheck.integrals(rules, task.lists(), place)),
            job.unrecorded());
    UnaryOperator<Unknown> name =
        one ->
            steps.integrals.named(steps.integrals.targets(List.of(Listed.of(one, place))).get(0));
    UnluckyException.retry(
        () -> {
          RuleCheck.check(rules, steps.learn(Use.FEW_POINTS), name, steps.point, job);
          return true;
        });
  }

  /** The reduction as a program of the variables that have no number. */
  public static TableProgram program(FamilyChoice families, TableTask task, Job job) {
    if (!task.layout().isPlain()) {
      throw new InvalidInputException(
          "a learned reduction gives numbers, so it has no series and no partial fractions");
    }
    ReducePipeline steps = new ReducePipeline(families, task.modulo(OptionalLong.empty()), job);
    return UnluckyException.retry(() -> TableProgram.of(steps.learn(Use.TABLE), steps.point, job));
  }

  /** All masters in and below the given sectors, as a table without rules. */
  public static WrittenTable masters(FamilyText text, List<Integer> tops, Job job) {
    RegulatedFamily family = RegulatedFamily.inDimension(text, List.of(), job);
    return UnluckyException.retry(
        () -> {
          Laporta laporta = family.laporta();
          List<Tuple> found = laporta.masters(tops);
          job.stage("certifying the masters");
          if (!RegulatedFamily.inDimension(text, List.of(), job.unrecorded())
              .fresh()
              .masters(tops)
              .equals(found)) {
            throw new UnluckyException(
                "the certificate fails: there are other masters at a fresh point");
          }
          List<Unknown> masters =
              found.stream().map(indices -> new Unknown(text.name(), indices)).toList();
          return new WrittenTable(
              Map.of(), masters, family.notes(laporta), Map.of(text.name(), "1"), List.of(), 1);
        });
  }
}
