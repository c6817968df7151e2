package org.epsfactor.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epsfactor.algebra.number.Near.assertNear;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.evaluate.flow.Integrated;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.evaluate.path.PathEvaluator;
import org.epsfactor.evaluate.path.PathRequest;
import org.epsfactor.evaluate.path.PathValues;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenLines;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenRotation;
import org.junit.jupiter.api.Test;

/**
 * A result that is written by hand: the massless bubble, which is (-s - i0)^-eps times a constant.
 * Its series begins as 1/eps + 2 - gamma - log(-s - i0).
 */
class BubbleTest {
  private static final Job JOB = Job.serial(new JavaKernel());
  private static final List<Integer> MASTER = List.of(1, 1);

  private static final WrittenEquation EQUATION =
      new WrittenEquation(
          "bubble",
          List.of("s"),
          Optional.empty(),
          Optional.of(family()),
          List.of(
              new WrittenMaster(
                  0, Optional.empty(), List.of(), List.of(new WrittenMaster.Term(MASTER, "1")))),
          false,
          List.of(matrix("-eps/s")),
          List.of(),
          List.of(),
          false);

  private static final WrittenRotation RESULT =
      WrittenRotation.of(List.of(), matrix("1/eps"), List.of(matrix("-1/s")))
          .withLetters(List.of("s"));

  private final List<Integrated> stored = new ArrayList<>();

  private static WrittenMatrix matrix(String entry) {
    return new WrittenMatrix(List.of(List.of(entry)));
  }

  private static WrittenFamily family() {
    WrittenLines lines =
        new WrittenLines(
            List.of("k"),
            List.of("p"),
            List.of("k^2", "(k+p)^2"),
            List.of(),
            matrix("s"),
            Optional.empty());
    return new WrittenFamily(
        "B",
        3,
        false,
        "4-2*eps",
        Optional.of(lines),
        Optional.empty(),
        List.of(MASTER),
        matrix("1"),
        List.of(),
        Map.of());
  }

  private static Kinematics point(String s) {
    return Kinematics.read(Map.of("s", s), List.of("s"), Map.of(), JOB);
  }

  private List<PointValue> evaluate(String... points) {
    ResultFamily family = ResultFamily.of(EQUATION, JOB);
    Boundaries.Store store =
        new Boundaries.Store() {
          @Override
          public List<Integrated> load() {
            return List.copyOf(stored);
          }

          @Override
          public void save(Integrated values) {
            stored.add(values);
          }
        };
    List<PointEvaluator.Given> given =
        Stream.of(points).map(s -> new PointEvaluator.Given(point(s), "")).toList();
    return new PointEvaluator(
            EQUATION, RESULT, family, new Boundaries(family, store, JOB), 12, 0, Map.of(), JOB)
        .at(given, Optional.empty())
        .values();
  }

  @Test
  void oneIntegrationServesAllPointsAndLaterCalls() {
    List<PointValue> values = evaluate("-1", "-2");
    assertNear(values.get(1).integrals().get(MASTER).get(-1), "1", "0");
    assertNear(values.get(1).integrals().get(MASTER).get(0), "0.7296371545385218299762557885", "0");
    assertNear(
        evaluate("3").get(0).integrals().get(MASTER).get(0),
        "0.324172046430357447998242673",
        "3.141592653589793238462643383");
    assertThat(stored).hasSize(1);
  }

  @Test
  void theThresholdIsASingularity() {
    assertThatThrownBy(() -> evaluate("0")).hasMessageContaining("is a singularity of the masters");
  }

  private static PathValues along(PathRequest.Basis basis, String value, String... corners) {
    List<Map<String, String>> path = Stream.of(corners).map(s -> Map.of("s", s)).toList();
    return PathEvaluator.solve(
        EQUATION,
        RESULT,
        new PathRequest(path, Map.of(), List.of(value), basis, 20, 1, Map.of()),
        JOB);
  }

  @Test
  void aPathTakesTheSideThatItIsGiven() {
    PathValues values =
        along(PathRequest.Basis.I, "Gamma[eps]*Gamma[1-eps]^2/Gamma[2-2*eps]", "-1", "I", "3");
    assertNear(
        values.integrals().get(MASTER).get(0),
        "0.324172046430357447998242673",
        "3.141592653589793238462643383");
    assertThatThrownBy(() -> along(PathRequest.Basis.K, "1", "-1", "3"))
        .hasMessageContaining("meets a zero of the letter s");
  }

  /** K begins as s^-eps. */
  @Test
  void aPathMayStartAtTheSingularPoint() {
    assertNear(
        along(PathRequest.Basis.K, "1", "0", "3").k().get(0).get(1),
        "-1.098612288668109691395245237",
        "0");
  }
}
