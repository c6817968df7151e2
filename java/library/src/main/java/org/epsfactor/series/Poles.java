package org.epsfactor.series;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epsfactor.algebra.ExactValues;
import org.epsfactor.algebra.Interpretation;
import org.epsfactor.algebra.NamesInUse;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.functions.FunctionKind;
import org.epsfactor.written.WrittenMatrix;
import org.epsfactor.written.WrittenRotation;

/**
 * Finds the irreducible factors in the denominators of written expressions, without expanding their
 * numerators.
 */
public final class Poles implements Interpretation<Supplier<RationalFunction>> {
  private final ExactValues exact;
  private final Ring kinematics;
  private final Set<Polynomial> found = new TreeSet<>();

  private Poles(Ring kinematics) {
    this.kinematics = kinematics;
    this.exact = new ExactValues(kinematics.append(List.of("eps")));
  }

  /** Those that are free of eps, in the expressions that hold no function. */
  public static List<RationalFunction> of(Stream<String> expressions, Ring kinematics) {
    Poles poles = new Poles(kinematics);
    expressions
        .distinct()
        .filter(
            text ->
                NamesInUse.in(text).stream()
                    .allMatch(name -> name.equals("eps") || kinematics.names().contains(name)))
        .forEach(poles::read);
    return poles.found.stream().map(kinematics::of).toList();
  }

  public static Stream<String> entries(List<WrittenMatrix> matrices) {
    return matrices.stream().flatMap(matrix -> matrix.rows().stream()).flatMap(List::stream);
  }

  /** The letters of a result, and what stands under its roots. */
  public static List<RationalFunction> letters(WrittenRotation result, Ring kinematics) {
    return of(
        Stream.concat(
                result.letters().stream(),
                result.functions().stream()
                    .filter(f -> f.kind() == FunctionKind.SQUARE)
                    .map(f -> f.expressions().get(0)))
            .map(text -> "1/(" + text + ")"),
        kinematics);
  }

  @Override
  public Supplier<RationalFunction> integer(BigInteger value) {
    return () -> exact.integer(value);
  }

  @Override
  public Supplier<RationalFunction> name(String name) {
    return () -> exact.name(name);
  }

  @Override
  public Supplier<RationalFunction> add(
      Supplier<RationalFunction> a, Supplier<RationalFunction> b) {
    return () -> a.get().add(b.get());
  }

  @Override
  public Supplier<RationalFunction> negate(Supplier<RationalFunction> a) {
    return () -> a.get().negate();
  }

  @Override
  public Supplier<RationalFunction> multiply(
      Supplier<RationalFunction> a, Supplier<RationalFunction> b) {
    return () -> a.get().multiply(b.get());
  }

  @Override
  public Supplier<RationalFunction> power(Supplier<RationalFunction> a, int exponent) {
    if (exponent < 0) {
      RationalFunction base = a.get();
      base.factors().keySet().stream()
          .filter(factor -> factor.degree(kinematics.size()) == 0)
          .forEach(factor -> found.add(base.ring().of(factor).in(kinematics).numerator()));
    }
    return () -> a.get().pow(exponent);
  }
}
