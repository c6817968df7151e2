package org.epsfactor.result.certificate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.epsfactor.algebra.Claims;
import org.epsfactor.algebra.Exponent;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.expression.Evaluator;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.reduce.family.FamilyReader;
import org.epsfactor.reduce.family.FamilyText;
import org.epsfactor.reduce.family.IntegralSum;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenLines;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenRotation;
import org.epsfactor.result.WrittenTwist;
import org.epsfactor.twist.FormSum;
import org.epsfactor.twist.TwistText;

/** Reads what a result says of its family or twist and of its masters, as exact values. */
public final class StatedMasters {
  private StatedMasters() {}

  /** The family that a result defines. */
  public static FamilyText family(
      WrittenFamily family, WrittenLines lines, List<String> kinematics) {
    List<String> legs = lines.external();
    List<FamilyText.Product> rules = new ArrayList<>();
    for (Tuple pair : Family.pairs(legs.size(), legs.size())) {
      int a = pair.get(0);
      int b = pair.get(1);
      rules.add(
          new FamilyText.Product(
              legs.get(a), Optional.of(legs.get(b)), lines.gram().get(a, b), "scalar_products"));
    }
    return new FamilyText(
        family.name(),
        "propagators",
        lines.loops(),
        lines.propagators().stream()
            .map(line -> FamilyText.Product.line(line, "propagators"))
            .toList(),
        family.assumed().map(WrittenFamily.Assumed::topSectors).orElse(List.of(family.sector())),
        lines.cut().stream().mapToInt(line -> 1 << (line - 1)).sum(),
        family
            .assumed()
            .map(assumed -> FamilyText.Zeros.below(assumed.zeroSectors()))
            .orElse(Set.of()),
        family.assumed().filter(WrittenFamily.Assumed::magicRelations).isPresent(),
        FamilyText.Kinematics.of("scalar_products", legs, kinematics, rules));
  }

  /** Half of the dimension. */
  public static Exponent half(WrittenFamily family, Job job) {
    ExactValues values = new ExactValues(job.ring(List.of("eps")));
    return Places.at(
        "dimension",
        () -> Exponent.of(values.read(family.dimension()).multiply(Rational.of(1, 2))));
  }

  /** A list of indices as an integral of a family. */
  static Tuple integral(List<Integer> indices, Family family) {
    Claims.require(
        indices.size() == family.size()
            && indices.stream().allMatch(index -> Math.abs(index) <= Family.LARGEST_INDEX),
        "%s is no integral of the family",
        indices);
    return Tuple.of(indices);
  }

  /** The integrals that the masters K are sums of. */
  public static List<Tuple> integrals(WrittenRotation result, Family family) {
    return result.basis().stream()
        .flatMap(List::stream)
        .map(term -> integral(term.indices(), family))
        .distinct()
        .toList();
  }

  static List<IntegralSum> sums(WrittenEquation equation, Family family, Job job) {
    ExactValues values = new ExactValues(family.ring().append(List.of("eps")));
    Function<WrittenMaster.Term, IntegralSum> read =
        term -> IntegralSum.of(integral(term.indices(), family), values.read(term.expression()));
    List<WrittenMaster> masters = equation.masters();
    return job.map(
        masters.size(),
        i ->
            masters.get(i).integrals().stream()
                .map(read)
                .reduce(IntegralSum.ZERO, IntegralSum::plus));
  }

  /** A twist, with the masters as its preferred ones. */
  static TwistText twist(WrittenEquation equation) {
    WrittenTwist twist = equation.twist().orElseThrow();
    return new TwistText(
        equation.name(),
        "twist",
        twist.variables(),
        equation.kinematics(),
        twist.factors().stream()
            .map(factor -> new TwistText.Power(factor.polynomial(), factor.exponent(), "twist"))
            .toList(),
        equation.masters().stream().map(StatedMasters::terms).toList());
  }

  private static List<TwistText.Term> terms(WrittenMaster master) {
    return master.terms().stream()
        .map(term -> new TwistText.Term(term.indices(), term.expression(), "masters"))
        .toList();
  }

  /** Throws unless the text gives the family and the masters that were computed with. */
  public static void requireSame(
      WrittenEquation equation, Family family, List<IntegralSum> masters, Job job) {
    WrittenFamily written = equation.family().orElseThrow();
    SplittableRandom random = new SplittableRandom();
    PrimeField field = PrimeField.random(random);
    Ring ring = family.ring().append(List.of("eps"));
    long[] point = field.draw(random, ring.size());
    Evaluator<Long> values = Evaluator.modulo(field, ring.names(), point);
    FamilyText text = family(written, written.lines().orElseThrow(), equation.kinematics());
    require(isSame(FamilyReader.read(text, job), family), "the family");
    job.forEach(
        masters.size(),
        i -> {
          Map<Tuple, Long> read =
              equation.masters().get(i).integrals().stream()
                  .collect(
                      Collectors.toMap(
                          term -> Tuple.of(term.indices()),
                          term -> values.read(term.expression())));
          require(read.equals(masters.get(i).at(ring, field, point)), "a master");
        });
  }

  /** The same for a twist. */
  public static void requireSame(WrittenEquation equation, List<FormSum> masters, Job job) {
    TwistText text = twist(equation);
    require(text.preferred(text.minimal(job), job).equals(masters), "a master");
  }

  static boolean isSame(Family a, Family b) {
    return a.lines().equals(b.lines()) && a.gram().equals(b.gram()) && a.cut() == b.cut();
  }

  private static void require(boolean holds, String what) {
    Claims.require(holds, "%s does not read back as it was written", what);
  }
}
