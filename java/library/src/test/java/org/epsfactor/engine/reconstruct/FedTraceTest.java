package org.epsfactor.engine.reconstruct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.read;

import java.util.List;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Replayer;
import org.epsfactor.engine.program.Trace;
import org.junit.jupiter.api.Test;

/** The feed has 1/(x + y) and 3, both at (x, y) and at (x + 1, y). */
class FedTraceTest {
  private static final Ring RING = JOB.ring(List.of("x", "y"));

  private final SplittableRandom random = new SplittableRandom(3);
  private final FedTrace fed = fed();

  private FedTrace fed() {
    Trace inner = new Trace(2, random);
    int[] outputs = {inner.of(read(RING, "1/(x+y)")), inner.constant(3)};
    Samples.Spread steps = (field, point, k) -> new long[] {field.add(point[0], k), point[1]};
    Samples samples =
        new Samples(BlackBox.of(inner.compile(outputs), JOB), Indices.cells(2, 2), steps, JOB);
    return FedTrace.of(new Trace(2, random), samples.box());
  }

  private int difference() {
    Trace trace = fed.trace();
    return trace.multiply(trace.input(1), trace.fma(Trace.MINUS_ONE, fed.fed(2), fed.fed(0)));
  }

  @Test
  void nodesAreFunctionsOfTheVariablesAlone() {
    int[] nodes = {difference(), fed.fed(3), fed.trace().input(0)};
    assertThat(Reconstruction.of(fed, nodes, RING, List.of(), JOB))
        .containsExactly(read(RING, "y/((x+y)*(x+y+1))"), read(RING, "3"), read(RING, "x"));
    assertThat(fed.fed(3)).isEqualTo(fed.fed(1));
  }

  @Test
  void aCopyKeepsOnlyTheFeedThatItNeeds() {
    FedTrace.Copy copy = fed.copy(new int[] {difference()}, random);
    assertThat(copy.on().trace().inputs()).isEqualTo(4);
    assertThat(Reconstruction.of(copy.on(), copy.nodes().toArray(), RING, List.of(), JOB))
        .containsExactly(read(RING, "y/((x+y)*(x+y+1))"));
  }

  @Test
  void aPoleAtOneSampleFailsItsProbeAlone() {
    PrimeField field = PrimeField.largest();
    try (Probes probes = fed.box(new int[] {difference()}, JOB).probes().apply(field)) {
      assertThat(probes.at(List.of(new long[] {field.neg(3), 2}, new long[] {1, 2})))
          .containsExactly(Replayer.FAILED, field.inv(6));
    }
  }
}
