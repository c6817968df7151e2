package org.epsfactor.evaluate;

import java.util.List;
import java.util.stream.Stream;
import org.epsfactor.algebra.Exponent;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.FamilyReader;
import org.epsfactor.reduce.family.FamilyText;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenLines;
import org.epsfactor.result.certificate.StatedMasters;

/**
 * The family that a result states. The integrals are its Laporta masters, and then the others that
 * its masters J hold.
 */
public record ResultFamily(
    Family family, Exponent half, List<Tuple> laporta, List<Tuple> integrals, String text) {
  public static ResultFamily of(WrittenEquation equation, Job job) {
    if (equation.family().isEmpty()) {
      throw new InvalidInputException(
          "the result is not of a family of integrals, so it has no boundary values of its own;"
              + " give a path with --from and --to");
    }
    WrittenFamily written = equation.family().get();
    if (written.lines().isEmpty()) {
      throw new InvalidInputException(
          "the result is older than the key 'propagators'; factorise its family again");
    }
    WrittenLines lines = written.lines().get();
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
      throw new InvalidInputException("the result names no Laporta masters");
    }
    FamilyText text = StatedMasters.family(written, lines, equation.kinematics());
    Exponent half = StatedMasters.half(written, job);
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
}
