package org.epsfactor.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.SplittableRandom;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.input.LinearSystem;
import org.epsfactor.input.Listed;
import org.epsfactor.io.kira.KiraSystem;
import org.epsfactor.io.kira.TableFiles;
import org.epsfactor.result.Table;
import org.epsfactor.runtime.Job;
import org.epsfactor.tables.LearnedSystem;
import org.epsfactor.tables.LinearSolution;
import org.epsfactor.tables.Tables;
import org.epsfactor.written.WrittenTable;

/** The command solve: from a user's own linear system to a certified table. */
public final class SolvePipeline {
  private SolvePipeline() {}

  public static WrittenTable solve(Path file, List<Listed> targets, Job job) {
    job.stage("reading the system");
    LinearSystem system = KiraSystem.read(file, job);
    List<String> notes =
        system.rows().size() == 0
            ? List.of("the system has no equations, so each target is a master")
            : List.of();
    SplittableRandom random = new SplittableRandom(4);
    return UnluckyException.retry(
        () -> {
          LearnedSystem learned = LearnedSystem.of(system, targets, random, job);
          List<SortedMap<Integer, RationalFunction>> rules =
              LinearSolution.of(
                  learned.trace(), learned.equations(), learned.targets(), 0, learned.ring(), job);
          Table table = Tables.of(learned.wanted(), rules, learned.unknowns()::get, notes, job);
          return TableFiles.spell(table, job);
        });
  }
}
