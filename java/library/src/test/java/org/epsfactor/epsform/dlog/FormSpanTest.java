package org.epsfactor.epsform.dlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.read;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.engine.program.Trace;
import org.junit.jupiter.api.Test;

/** Planted one-forms in x and y come back as sums of few and short ones. */
class FormSpanTest {
  private static final Ring RING = JOB.ring(List.of("x", "y", "eps"));

  private static List<RationalFunction> form(String text) {
    return Stream.of(text.split(",")).map(component -> read(RING, component)).toList();
  }

  /** Their sum must be each given form again. */
  private static List<List<RationalFunction>> basis(List<String> letters, String... texts) {
    Trace trace = new Trace(RING.size(), new SplittableRandom(3));
    List<List<RationalFunction>> given = Stream.of(texts).map(FormSpanTest::form).toList();
    List<FormSpan.Term<String>> terms =
        new FormSpan<String>(
                trace,
                RING,
                2,
                letters.stream().map(letter -> read(RING, letter).numerator()).toList(),
                JOB)
            .of(
                given.stream()
                    .map(own -> Map.of("root", Tuple.generate(2, x -> trace.of(own.get(x)))))
                    .toList(),
                "plain");
    for (int k = 0; k < given.size(); k++) {
      List<RationalFunction> sum = form("0,0");
      for (FormSpan.Term<String> term : terms) {
        sum =
            Vectors.addMultiple(
                sum, term.shares().getOrDefault(k, RING.zero()), term.parts().get("root"));
      }
      assertThat(sum).isEqualTo(given.get(k));
    }
    return terms.stream().map(term -> term.parts().get("root")).toList();
  }

  @Test
  void eachFormOfTheBasisKeepsOnePole() {
    List<List<RationalFunction>> basis =
        basis(
            List.of("x-y", "x*y-1", "x^2+y"),
            "y/(x-y)+1/(x*y-1), x/(x*y-1)",
            "2*y/(x-y)+y/(x^2+y), 3/(x^2+y)",
            "1/(x*y-1)-5*y/(x^2+y), x/(x*y-1)-15/(x^2+y)",
            "3*y/(x-y)+1/(x*y-1)+y/(x^2+y), x/(x*y-1)+3/(x^2+y)");
    assertThat(basis).hasSize(3).allMatch(form -> form.get(0).poles().size() == 1);
  }

  @Test
  void formsAreNotJudgedAlongOneDirection() {
    assertThat(basis(List.of(), "1,0", "0,1", "x,0", "y,0", "0,x", "0,y")).hasSize(6);
  }
}
