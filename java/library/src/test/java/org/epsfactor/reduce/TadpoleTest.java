package org.epsfactor.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Spellable;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.program.Rows;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.io.kira.AmplitudeLists;
import org.epsfactor.reduce.family.FamilyChoice;
import org.epsfactor.reduce.family.FamilyText;
import org.epsfactor.reduce.family.KiraOrder;
import org.epsfactor.reduce.family.Use;
import org.epsfactor.reduce.input.Amplitude;
import org.epsfactor.reduce.input.LinearSystem;
import org.epsfactor.reduce.input.Listed;
import org.epsfactor.reduce.input.Lists;
import org.epsfactor.reduce.input.Unknown;
import org.junit.jupiter.api.Test;

/** The tadpole T(n), the integral of 1/(k^2 - m)^n, has T(n + 1) = (d - 2 n)/(2 n m) T(n). */
class TadpoleTest {
  private static final Job JOB = Job.serial(new JavaKernel());
  private static final ExactValues EXACT = new ExactValues(JOB.ring(List.of("m", "d")));
  private static final String THIRD = "(d-2)*(d-4)/(8*m^2)";

  private static Unknown tadpole(int power) {
    return new Unknown("T", Tuple.of(power));
  }

  private static List<Listed> listed(int... powers) {
    return IntStream.of(powers).mapToObj(n -> Listed.of(tadpole(n), "test")).toList();
  }

  /** The recursion as a user's system, with each equation times a factor. */
  private static LinearProblem system(String factor, List<Listed> targets, List<Listed> preferred) {
    Rows rows = new Rows();
    List<LinearSystem.Coefficient> coefficients = new ArrayList<>();
    for (int n = 1; n < 5; n++) {
      for (String text : List.of(2 * n + "*m", 2 * n + "-d")) {
        coefficients.add(
            new LinearSystem.Coefficient(factor + "*(" + text + ")", Path.of("test"), n));
      }
      rows.term(n, 2 * n - 1);
      rows.term(n - 1, 2 * n);
      rows.end();
    }
    LinearSystem system = new LinearSystem(rows, Indices.map(5, k -> tadpole(k + 1)), coefficients);
    return new LearnedSystem(system, Lists.of(targets, preferred), Set.of(), JOB)
        .learn(Unknown::places, new SplittableRandom(1));
  }

  private static ListedIntegrals family(Lists lists) {
    FamilyText.Kinematics kinematics =
        FamilyText.Kinematics.of("", List.of(), List.of("m"), List.of());
    List<FamilyText.Product> lines = List.of(FamilyText.Product.line("k^2-m", ""));
    FamilyText text =
        new FamilyText("T", "", List.of("k"), lines, List.of(), 0, Set.of(), false, kinematics);
    return new ListedIntegrals(new FamilyChoice(List.of(text), text, Set.of()), lists, JOB);
  }

  private static TablePoint point(
      LinearProblem problem, Map<String, String> at, OptionalLong prime) {
    return TablePoint.read(at, prime, problem.ring(), false, problem.ring().names());
  }

  private static String text(Table table, Unknown target, int master) {
    List<Spellable> fractions = table.rules().get(target).get(tadpole(master));
    return fractions.stream().map(one -> "(" + one.spell() + ")").collect(Collectors.joining("+"));
  }

  private static RationalFunction third(LinearProblem problem, Map<String, String> at, int master) {
    Table table = point(problem, at, OptionalLong.empty()).table(problem, Layout.PLAIN, JOB);
    return EXACT.read(text(table, tadpole(3), master));
  }

  @Test
  void aSystemNeedsOnlyTheEquationsBelowItsTargets() {
    LinearProblem problem = system("1", listed(1, 3), List.of());
    assertThat(problem.equations().size()).isEqualTo(2);
    Table table = problem.table(Layout.PLAIN, JOB);
    assertThat(table.masters()).containsExactly(tadpole(1));
    assertThat(table.rules()).containsOnlyKeys(tadpole(3));
    assertThat(EXACT.read(text(table, tadpole(3), 1))).isEqualTo(EXACT.read(THIRD));
  }

  @Test
  void aPreferredMasterTakesThePlaceOfTheLowest() {
    LinearProblem problem = system("1", listed(3), listed(4, 2));
    assertThat(third(problem, Map.of(), 4)).isEqualTo(EXACT.read("6*m/(d-6)"));
    assertThat(problem.masters()).isEqualTo(Map.of(tadpole(3), Set.of(0)));
    assertThat(problem.labels().notes()).singleElement().asString().contains("T[2] is dropped");
  }

  @Test
  void aSeriesEndsAtItsOrder() {
    Table table =
        system("1", listed(3), List.of()).table(new Layout(OptionalInt.of(1), false), JOB);
    ExactValues inEps = new ExactValues(JOB.ring(List.of("m", "eps")));
    assertThat(inEps.read(text(table, tadpole(3), 1))).isEqualTo(inEps.read("-eps/(2*m^2)"));
  }

  @Test
  void aPointGivesTheValueOfTheTableEvenWhereTheEquationsVanish() {
    LinearProblem problem = system("(m-3)", listed(3), List.of());
    assertThat(third(problem, Map.of("m", "0.5"), 1)).isEqualTo(EXACT.read("(d-2)*(d-4)/2"));
    assertThat(third(problem, Map.of("m", "3"), 1)).isEqualTo(EXACT.read("(d-2)*(d-4)/72"));
    assertThatThrownBy(() -> third(problem, Map.of("m", "0"), 1))
        .hasMessageContaining("has a pole");
  }

  /** At d = 10 the coefficient is 6/m^2, and 4 times 52 is 6 modulo 101, as 9 times 68 is. */
  @Test
  void aProgramAndAnEliminationGiveTheValuesModuloAPrime() {
    LinearProblem problem = system("(m-3)", listed(3), List.of());
    List<TablePoint> points =
        Indices.map(
            2, k -> point(problem, Map.of("m", "" + (2 + k), "d", "10"), OptionalLong.of(101)));
    assertThat(text(points.get(0).table(problem, Layout.PLAIN, JOB), tadpole(3), 1))
        .isEqualTo("(52)");
    assertThat(TableProgram.of(problem, TablePoint.NONE, JOB).at(problem, points, k -> "", JOB))
        .map(rules -> rules.get(0).get(0))
        .containsExactly(52L, 68L);
  }

  @Test
  void onlyATrueRulePassesTheCheck() {
    LinearProblem problem = system("1", listed(1, 3), List.of());
    Consumer<String> check =
        text ->
            RuleCheck.check(
                Map.of(tadpole(3), Map.of(tadpole(1), text)),
                problem,
                one -> one,
                TablePoint.NONE,
                JOB);
    check.accept(THIRD);
    assertThatThrownBy(() -> check.accept("-" + THIRD))
        .hasMessageContaining("T[3] does not follow");
  }

  @Test
  void anAmplitudeStaysLinearInTheImaginaryUnit() {
    Amplitude amplitude = AmplitudeLists.of("a", "T[3]/(1+I)^2+(1+I^2)*T[2]", "test");
    Lists lists = new Lists(List.of(), List.of(amplitude), List.of(), List.of());
    LinearProblem problem =
        new FamilyProblem(family(lists), lists, Optional.empty(), Use.TABLE, TablePoint.NONE, JOB)
            .learn(KiraOrder.DEFAULT);
    ExactValues values = new ExactValues(problem.ring());
    assertThat(values.read(text(problem.table(Layout.PLAIN, JOB), amplitude.name(), 1)))
        .isEqualTo(values.read("-I/2*" + THIRD));
  }

  /** T(2) is a multiple of m^(d/2 - 2). */
  @Test
  void theDerivativeOfAMasterFollowsFromItsMassDimension() {
    ListedIntegrals lists = family(Lists.of(List.of(), listed(2, 1)));
    Derivatives derivatives = ClosedBasis.of(lists, listed(2, 1), "T", List.of(1), JOB);
    assertThat(derivatives.basis()).containsExactly(tadpole(2));
    assertThat(derivatives.connection().matrices().get(0).get(0, 0))
        .isEqualTo(EXACT.read("(d-4)/(2*m)"));
  }
}
