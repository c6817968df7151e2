package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.tests.ClosedForms.real;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apfloat.Apcomplex;
import org.assertj.core.data.Offset;
import org.epsfactor.algebra.number.Estimate;
import org.epsfactor.engine.backend.JavaKernel;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.evaluate.Boundaries;
import org.epsfactor.evaluate.PointEvaluator;
import org.epsfactor.evaluate.ResultFamily;
import org.epsfactor.evaluate.flow.Integrated;
import org.epsfactor.evaluate.flow.Kinematics;
import org.epsfactor.io.result.ResultReader;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Boundary values with the opposite i0 put every path on a wrong sheet, which has to be noticed.
 */
class GuardTest {
  private static final Job JOB = Job.serial(new JavaKernel());

  @TempDir Path folder;

  /** Keeps the complex conjugates of what it is given. */
  private record Mirror(List<Integrated> load) implements Boundaries.Store {
    @Override
    public void save(Integrated values) {
      Map<List<Integer>, SortedMap<Integer, Estimate>> all = new LinkedHashMap<>();
      values.integrals().forEach((indices, series) -> all.put(indices, new TreeMap<>(series)));
      for (SortedMap<Integer, Estimate> series : all.values()) {
        series.replaceAll((power, z) -> new Estimate(z.re(), z.im().negate(), z.error()));
      }
      load.add(
          new Integrated(
              values.point(),
              values.dimension(),
              values.digits(),
              values.order(),
              values.eps(),
              all,
              List.of()));
    }
  }

  private PointEvaluator.Evaluated evaluate(String s, Mirror store) {
    ResultReader read = ResultReader.read(folder.resolve("result.json"));
    ResultFamily family = ResultFamily.of(read.equation(), JOB);
    Kinematics point = Kinematics.read(Map.of("s", s), List.of("s"), Map.of(), JOB);
    Boundaries boundaries = new Boundaries(family, store, JOB);
    return new PointEvaluator(
            read.equation(), read.result(), family, boundaries, 10, 0, Map.of(), JOB)
        .at(List.of(new PointEvaluator.Given(point, "")), Optional.empty());
  }

  /** At -1 the masters have to be real. At 3 only a direct integration tells. */
  @ParameterizedTest
  @CsvSource({"-1", "3"})
  void aWrongSheetIsIntegratedAfresh(String s) {
    Support.cli("factorise", ClosedForms.bubble(folder), "--out", folder).ok();
    Mirror store = new Mirror(new ArrayList<>());
    assertThat(evaluate("10", store).notes()).isEmpty();
    PointEvaluator.Evaluated found = evaluate(s, store);
    assertThat(found.notes()).singleElement().asString().contains("s=" + s, "integrated afresh");
    Estimate value = found.values().get(0).integrals().get(List.of(1, 1)).get(0);
    Apcomplex expected = ClosedForms.bubble(real(s), real(1));
    assertThat(value.re().doubleValue())
        .isCloseTo(expected.real().doubleValue(), Offset.offset(1e-10));
    assertThat(value.im()).isZero();
  }
}
