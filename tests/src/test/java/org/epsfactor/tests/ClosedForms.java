package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
import org.apfloat.ApfloatMath;

/** Small families, and closed forms to hold their values against. */
final class ClosedForms {
  static final int DIGITS = 60;
  static final Apfloat PI = ApfloatMath.pi(DIGITS);
  static final Apfloat EULER = ApfloatMath.euler(DIGITS);

  private ClosedForms() {}

  static Apfloat real(Object value) {
    return new Apfloat(value.toString(), DIGITS);
  }

  static Apcomplex complex(Object re, Object im) {
    return new Apcomplex(real(re), real(im));
  }

  static Apfloat zeta(int n) {
    return ApfloatMath.zeta(real(n));
  }

  /** The family F, whose first lines are its top sector. */
  static Path family(Path folder, String loops, int top, String lines, String kinematics) {
    Support.write(
        folder.resolve("integralfamilies.yaml"),
        "integralfamilies:\n  - {name: F, loop_momenta: [%s], top_level_sectors: [%d], propagators: [%s]}\n"
            .formatted(loops, top, lines));
    Support.write(folder.resolve("kinematics.yaml"), "kinematics: {" + kinematics + "}\n");
    return folder;
  }

  static Path bubble(Path folder) {
    return family(
        folder,
        "k",
        3,
        "[k, m2], [k+p, m2]",
        "incoming_momenta: [p], kinematic_invariants: [[s, 2], [m2, 2]], scalarproduct_rules: [[[p,"
            + " p], s]], symbol_to_replace_by_one: m2");
  }

  /** The finite part of the bubble with two equal masses. The i0 is a tiny imaginary part of s. */
  static Apcomplex bubble(Apcomplex s, Apcomplex m2) {
    Apcomplex beta =
        ApcomplexMath.sqrt(
            real(1).subtract(real(4).multiply(m2).divide(s.add(complex(0, "1e-45")))));
    return real(2)
        .subtract(EULER)
        .subtract(ApcomplexMath.log(m2))
        .subtract(
            beta.multiply(ApcomplexMath.log(beta.add(real(1)).divide(beta.subtract(real(1))))));
  }

  /**
   * A number of values.json must lie within its error of the truth, and that error must leave it
   * some digits.
   */
  static void assertValue(JsonNode value, Apcomplex expected, int digits) {
    BigDecimal error = new BigDecimal(value.get("error").asText());
    BigDecimal size = new BigDecimal(ApcomplexMath.abs(expected).toString());
    BigDecimal slack = new BigDecimal("1e-42");
    assertThat(error)
        .isLessThanOrEqualTo((size.signum() == 0 ? BigDecimal.ONE : size).movePointLeft(digits));
    assertThat(
            new BigDecimal(value.get("re").asText())
                .subtract(new BigDecimal(expected.real().toString()))
                .abs())
        .as("%s against %s", value, expected)
        .isLessThanOrEqualTo(error.add(slack));
    assertThat(
            new BigDecimal(value.get("im").asText())
                .subtract(new BigDecimal(expected.imag().toString()))
                .abs())
        .as("%s against %s", value, expected)
        .isLessThanOrEqualTo(error.add(slack));
  }
}
