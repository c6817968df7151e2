package org.epsfactor.epsform.dlog;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.place.PlaceValue;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.FedTrace;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * Reconstructs a rotation, as a recorded basis times an exact matrix that is free of the
 * kinematics.
 */
final class RecordedRotation {
  private RecordedRotation() {}

  /** Entries that are {@code known} are not probed. */
  static Matrix<RationalFunction> of(
      Pencil pencil,
      Matrix<PlaceValue> basis,
      Matrix<RationalFunction> right,
      Matrix.Entry<Optional<RationalFunction>> known,
      SplittableRandom random,
      Job job) {
    int size = basis.rows();
    // On the old trace, the exact matrix would be found again as the long computation that gave it.
    FedTrace.Copy copy =
        pencil
            .fed()
            .copy(basis.entries().stream().mapToInt(entry -> entry.get(0)).toArray(), random);
    Trace trace = copy.on().trace();
    int[] left = copy.nodes().toArray();
    int[] factors = right.entries().stream().mapToInt(trace::of).toArray();
    List<Optional<RationalFunction>> given =
        Indices.map(size * size, at -> known.at(at / size, at % size));
    int[] nodes = new int[size * size];
    IntList pairs = new IntList();
    for (int at = 0; at < nodes.length; at++) {
      pairs.clear();
      for (int k = 0; k < size && given.get(at).isEmpty(); k++) {
        pairs.add(left[at / size * size + k], factors[k * size + at % size]);
      }
      nodes[at] = trace.dot(Trace.ZERO, pairs);
    }
    List<RationalFunction> found =
        Reconstruction.of(copy.on(), nodes, right.get(0, 0).ring(), pencil.letters(), job);
    return Matrix.of(size, size, (i, j) -> given.get(i * size + j).orElse(found.get(i * size + j)));
  }
}
