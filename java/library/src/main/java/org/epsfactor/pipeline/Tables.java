package org.epsfactor.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.linear.Job;
import org.epsfactor.result.Listed;
import org.epsfactor.result.Table;
import org.epsfactor.result.Unknown;

/** What the jobs that end in a table share. */
final class Tables {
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
  static Table of(
      List<Unknown> targets,
      List<SortedMap<Integer, RationalFunction>> solutions,
      IntFunction<Unknown> column,
      List<String> notes,
      Job job) {
    job.stage("writing the table");
    List<Map<Unknown, String>> texts =
        job.map(
            targets.size(),
            k -> {
              Map<Unknown, String> terms = new LinkedHashMap<>();
              new TreeMap<>(solutions.get(k))
                  .descendingMap()
                  .forEach((master, c) -> terms.put(column.apply(master), c.toString()));
              return terms;
            });
    Map<Unknown, Map<Unknown, String>> rules = new LinkedHashMap<>();
    for (int k = 0; k < targets.size(); k++) {
      if (!texts.get(k).containsKey(targets.get(k))) {
        rules.put(targets.get(k), texts.get(k));
      }
    }
    return new Table(
        rules,
        solutions.stream()
            .flatMap(rule -> rule.keySet().stream())
            .distinct()
            .sorted()
            .map(column::apply)
            .toList(),
        notes);
  }
}
