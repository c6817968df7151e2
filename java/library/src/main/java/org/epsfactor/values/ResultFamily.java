package org.epsfactor.values;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epsfactor.algebra.ExactValues;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.family.Family;
import org.epsfactor.family.FamilyReader;
import org.epsfactor.family.FamilyText;
import org.epsfactor.runtime.Job;
import org.epsfactor.twist.Exponent;
import org.epsfactor.written.WrittenEquation;
import org.epsfactor.written.WrittenFamily;
import org.epsfactor.written.WrittenLines;

/**
 * The family that a result states. The integrals are its Laporta masters, and then the others that
 * its masters J hold.
 */
public record ResultFamily(
    Family family, Exponent half, List<Tuple> laporta, List<Tuple> integrals, String text) {
  public static ResultFamily of(WrittenEquation equation, Job job) {
    WrittenFamily written =
        equation
            .family()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the result is not of a family of integrals, so it has no boundary values"
                            + " of its own; give a path with --from and --to"));
    WrittenLines lines =
        written
            .lines()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "the result is older than the key 'propagators'; factorise its family"
                            + " again"));
    if (written.cut()) {
      throw new InvalidInputException(
          "the result is on a cut, and integrals with cut propagators cannot be integrated; give a"
              + " path with --from and --to");
    }
    List<Tuple> laporta = written.laporta().stream().map(Tuple::of).toList();
    List<Tuple> integrals =
        Stream.concat(
                laporta.stream(),
                equation.masters().stream()
                    .flatMap(master -> master.integrals().stream())
                    .map(term -> Tuple.of(term.indices())))
            .distinct()
            .toList();
    if (laporta.isEmpty()) {
      throw new InvalidInputException("the result has no masters");
    }
    if (integrals.stream().anyMatch(one -> one.size() != lines.propagators().size())
        || equation.masters().size() != laporta.size()
        || equation.connection().stream().anyMatch(matrix -> matrix.size() != laporta.size())) {
      throw new InvalidInputException(
          "the result is damaged: its integrals do not fit its propagators or its matrices");
    }
    FamilyText text = text(written.name(), lines, equation.kinematics(), Family.tops(integrals));
    Exponent half =
        Places.at(
            "dimension",
            () ->
                Exponent.of(
                    new ExactValues(job.ring(List.of("eps")))
                        .read(written.dimension())
                        .multiply(Rational.of(1, 2))));
    return new ResultFamily(
        FamilyReader.read(text, job),
        half,
        laporta,
        integrals,
        List.of(
                lines.loops(),
                lines.external(),
                lines.propagators(),
                lines.gram().rows(),
                equation.kinematics(),
                written.dimension(),
                integrals)
            .toString());
  }

  private static FamilyText text(
      String name, WrittenLines lines, List<String> kinematics, List<Integer> tops) {
    List<FamilyText.Product> rules =
        Family.pairs(lines.external().size(), lines.external().size()).stream()
            .map(
                pair ->
                    new FamilyText.Product(
                        lines.external().get(pair.get(0)),
                        Optional.of(lines.external().get(pair.get(1))),
                        lines.gram().get(pair.get(0), pair.get(1)),
                        "scalar_products"))
            .toList();
    return new FamilyText(
        name,
        "propagators",
        lines.loops(),
        lines.propagators().stream()
            .map(line -> new FamilyText.Product(line, Optional.empty(), "0", "propagators"))
            .toList(),
        tops,
        lines.cut().stream().mapToInt(line -> 1 << (line - 1)).sum(),
        Set.of(),
        false,
        new FamilyText.Kinematics(
            "scalar_products",
            lines.external(),
            Optional.empty(),
            kinematics,
            Map.of(),
            rules,
            Optional.empty(),
            "d"));
  }
}
