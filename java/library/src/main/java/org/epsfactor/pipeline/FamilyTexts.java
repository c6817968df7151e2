package org.epsfactor.pipeline;

import java.util.List;
import java.util.stream.Collectors;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.baikov.Representation;
import org.epsfactor.family.Family;
import org.epsfactor.result.MasterData;
import org.epsfactor.twist.Exponent;
import org.epsfactor.twist.MinimalTwist;

/** A family's masters and twists as text. */
final class FamilyTexts {
  private FamilyTexts() {}

  static MasterData data(PreImages.Master master) {
    return new MasterData(
        master.level(),
        master.ordering(),
        List.of(),
        master.sum().terms().entrySet().stream()
            .map(term -> new MasterData.Term(term.getKey().toList(), term.getValue().toString()))
            .toList());
  }

  /**
   * Kira's file of combinations, which is in the dimension and may have no blank in a coefficient.
   */
  static String preferredMasters(
      Family family, List<PreImages.Master> masters, Exponent dimension) {
    String d = family.text().kinematics().dimension();
    Ring ring = family.ring().append(List.of("eps", d));
    RationalFunction eps =
        ring.variable(d)
            .subtract(ring.constant(dimension.a()))
            .multiply(Rational.of(1, dimension.b()));
    return masters.stream()
        .map(
            master ->
                master.sum().terms().entrySet().stream()
                    .map(
                        term ->
                            family.name()
                                + term.getKey()
                                + "*("
                                + term.getValue().in(ring).substitute(ring.size() - 2, eps)
                                + ")\n")
                    .collect(Collectors.joining()))
        .collect(Collectors.joining("\n"));
  }

  /** A twist file, which factorise reads. */
  static String twist(String name, Representation representation) {
    MinimalTwist twist = representation.twist();
    StringBuilder text = new StringBuilder("# Di is the family's propagator i.\n");
    representation
        .definitions()
        .forEach(definition -> text.append("# ").append(definition).append('\n'));
    text.append("name: ")
        .append(name)
        .append("\nvariables: ")
        .append(twist.variables())
        .append("\nkinematics: ")
        .append(twist.kinematics().names())
        .append("\ntwist:\n");
    twist
        .factors()
        .forEach(
            factor ->
                text.append("  - {polynomial: \"")
                    .append(factor.base())
                    .append("\", exponent: \"")
                    .append(factor.exponent())
                    .append("\"}\n"));
    return text.toString();
  }
}
