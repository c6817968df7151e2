package org.epsfactor.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.input.Listed;
import org.epsfactor.input.Unknown;
import org.epsfactor.result.Table;
import org.epsfactor.runtime.Job;

/** What the jobs that end in a table share. */
public final class Tables {
  private Tables() {}

  static Listed.Term single(Listed entry) {
    if (entry.combination()) {
      throw new InvalidInputException(
          entry.first().place()
              + ": a target is one integral, but \""
              + ExpressionParser.excerpt(entry.first().coefficient())
              + "\" follows this one");
    }
    return entry.first();
  }

  /**
   * The rules of the targets that are not masters themselves, with the most complex master first.
   */
  public static Table of(
      List<Unknown> targets,
      List<SortedMap<Integer, RationalFunction>> solutions,
      IntFunction<Unknown> column,
      List<String> notes,
      Job job) {
    job.stage("writing the table");
    List<Table.Rule> rules =
        job.map(targets.size(), k -> rule(targets.get(k), solutions.get(k), column));
    return new Table(
        rules.stream().filter(rule -> !isMaster(rule)).toList(),
        solutions.stream()
            .flatMap(rule -> rule.keySet().stream())
            .distinct()
            .sorted()
            .map(column::apply)
            .toList(),
        notes);
  }

  private static Table.Rule rule(
      Unknown target, SortedMap<Integer, RationalFunction> solution, IntFunction<Unknown> column) {
    List<Table.Term> terms = new ArrayList<>(solution.size());
    solution.forEach(
        (master, coefficient) -> terms.add(new Table.Term(column.apply(master), coefficient)));
    Collections.reverse(terms);
    return new Table.Rule(target, terms);
  }

  private static boolean isMaster(Table.Rule rule) {
    for (Table.Term term : rule.terms()) {
      if (term.master().equals(rule.target())) {
        return true;
      }
    }
    return false;
  }
}
