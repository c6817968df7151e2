package org.epsfactor.pipeline;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.family.IntegralSum;
import org.epsfactor.family.Laporta;
import org.epsfactor.family.Learned;
import org.epsfactor.family.RegulatedFamily;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.input.Listed;
import org.epsfactor.input.Unknown;
import org.epsfactor.io.kira.TableFiles;
import org.epsfactor.result.Table;
import org.epsfactor.runtime.Job;
import org.epsfactor.tables.LinearSolution;
import org.epsfactor.tables.ListedIntegrals;
import org.epsfactor.tables.Tables;
import org.epsfactor.written.WrittenTable;

/** The commands reduce and masters: from a family and its targets to a certified table. */
public final class ReducePipeline {
  private ReducePipeline() {}

  public static WrittenTable reduce(
      RegulatedFamily family, List<Listed> targets, List<Listed> preferred, Job job) {
    ListedIntegrals lists = new ListedIntegrals(family);
    List<Tuple> wanted = lists.targets(targets);
    Map<Unknown, Listed> basis = lists.name(preferred);
    List<IntegralSum> sums =
        Stream.concat(lists.sums(basis.values()).stream(), lists.alone(wanted).stream()).toList();
    List<Unknown> names = List.copyOf(basis.keySet());
    return UnluckyException.retry(
        () -> {
          Laporta laporta = family.laporta();
          Learned learned = laporta.learn(sums);
          ListedIntegrals.requireIndependent(basis, learned);
          List<SortedMap<Integer, RationalFunction>> rules =
              LinearSolution.of(
                  learned.trace(),
                  learned.equations(),
                  learned.targets(),
                  names.size(),
                  family.ring(),
                  job);
          Table table =
              Tables.of(
                  wanted.stream().map(lists::named).toList(),
                  rules,
                  lists.columns(names, learned),
                  family.notes(laporta),
                  job);
          return TableFiles.spell(table, job);
        });
  }

  /** All masters in and below the given sectors, as a table without rules. */
  public static WrittenTable masters(RegulatedFamily family, List<Integer> tops, Job job) {
    ListedIntegrals lists = new ListedIntegrals(family);
    return UnluckyException.retry(
        () -> {
          Laporta laporta = family.laporta();
          List<Unknown> masters = laporta.masters(tops).stream().map(lists::named).toList();
          return TableFiles.spell(new Table(List.of(), masters, family.notes(laporta)), job);
        });
  }
}
