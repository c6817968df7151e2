package org.epsfactor.epsform;

import java.util.List;
import java.util.function.Function;
import org.epsfactor.algebra.Ring;
import org.epsfactor.connection.BlockConnection;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.GradedSystem;
import org.epsfactor.connection.lattice.Obstruction;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.DlogPart;
import org.epsfactor.error.ComputationException;
import org.epsfactor.error.InvalidInputException;

/**
 * Step 2 of the method for a whole system: from a connection to its factorised form. A
 * polylogarithmic system is brought to dlog form by {@link DlogPart}. In any other, that is done
 * for its polylogarithmic part, and a {@link PeriodRotation} does the rest.
 */
public final class WholeRotation {
  private WholeRotation() {}

  /** For a connection that is compatible as a whole. */
  public static Factorisation of(GradedSystem graded, RotationSetting origin, Job job) {
    if (graded.isTrivial()) {
      return new PeriodRotation(origin, List.of(), job).ofCompatible(graded);
    }
    BlockConnection system = BlockConnection.of(graded.rational(job));
    DlogPart canonical = DlogPart.of(system, true, job);
    return canonical.masters().size() == system.size()
        ? inDlogForm(system.connection(), canonical, origin, Function.identity(), job)
        : new PeriodRotation(origin, obstacles(canonical, system.blocks()), job)
            .ofCompatible(graded);
  }

  /** For a system whose blocks are compatible with their levels. */
  public static Factorisation of(BlockConnection system, RotationSetting origin, Job job) {
    if (system.size() == 0 || system.connection().variables() == 0) {
      return of(GradedSystem.of(system.levels(), system.connection(), job), origin, job);
    }
    return of(system.connection(), system.blocks(), system.levels(), origin, job);
  }

  /** The same for any equations, with at least one master and one variable. */
  public static Factorisation of(
      Equations system,
      List<List<Integer>> blocks,
      List<Integer> levels,
      RotationSetting origin,
      Job job) {
    DlogPart canonical = DlogPart.of(system, blocks, true, job);
    return canonical.masters().size() == system.size()
        ? inDlogForm(system, canonical, origin, Function.identity(), job)
        : new PeriodRotation(origin, obstacles(canonical, blocks), job)
            .of(system, blocks, levels, canonical, true);
  }

  /** For a user's matrices. An irregular singularity is the fault of the input at this place. */
  public static Factorisation of(RootDescent descent, Ring kinematics, String place, Job job) {
    BlockConnection system = BlockConnection.of(descent.system());
    DlogPart canonical = DlogPart.of(system, false, job);
    RotationSetting origin = RotationSetting.of(kinematics, descent.squares());
    if (canonical.masters().size() == system.size()) {
      return descent.back(
          inDlogForm(system.connection(), canonical, origin, descent::masters, job));
    }
    List<Obstacle> obstacles =
        obstacles(canonical, system.blocks().stream().map(descent::masters).toList());
    List<Obstruction> reasons = List.copyOf(canonical.obstructions().values());
    for (int k = 0; k < reasons.size(); k++) {
      if (reasons.get(k).isIrregular()) {
        throw new InvalidInputException(
            place + ": " + obstacles.get(k).describe() + ", which no Feynman integral has");
      }
    }
    if (descent.needsDlogForm().isPresent()) {
      throw new ComputationException(
          "there is no dlog form for %s; %s"
              .formatted(obstacles.get(0).describe(), descent.needsDlogForm().get()));
    }
    return descent.back(
        new PeriodRotation(origin, obstacles, job)
            .of(system.connection(), system.blocks(), system.levels(), canonical, false));
  }

  private static List<Obstacle> obstacles(DlogPart canonical, List<List<Integer>> blocks) {
    return canonical.obstructions().entrySet().stream()
        .map(
            found ->
                Obstacle.of(
                    blocks.get(found.getKey()), String.valueOf(found.getValue().getMessage())))
        .toList();
  }

  private static Factorisation inDlogForm(
      Equations system,
      DlogPart canonical,
      RotationSetting origin,
      Function<List<Integer>, List<Integer>> shown,
      Job job) {
    return DlogConnection.of(system, canonical.masters(), canonical.frame().orElseThrow(), job)
        .factorisation(origin, shown, job);
  }
}
