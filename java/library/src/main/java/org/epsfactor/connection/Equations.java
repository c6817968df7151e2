package org.epsfactor.connection;

import java.util.List;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Ring;
import org.epsfactor.engine.runtime.Job;

/**
 * A system dJ/dx = A_x J, as far as the work on rays needs it. A {@link LinearConnection} has its
 * entries exactly, and a {@link ProbedConnection} has a program for most of them. The ring begins
 * with the kinematic variables. If the system depends on eps, that is the ring's last variable,
 * after any constant parameters.
 */
public sealed interface Equations permits LinearConnection, ProbedConnection {
  Ring ring();

  /** The number of masters. */
  int size();

  /** The number of kinematic variables. */
  int variables();

  /** The irreducible denominators, in rising order. */
  List<Polynomial> letters();

  /** Whether the derivatives of some masters need any of some others. */
  boolean couples(List<Integer> rows, List<Integer> columns);

  /** The system of some masters, on the cut that drops all others. */
  Equations select(List<Integer> masters);

  /** The same exactly, for the masters of one block. */
  LinearConnection diagonal(List<Integer> block);

  /** The system in the new basis of a gauge. */
  Equations transformed(Gauge gauge, Job job);

  RecordedSystem recorded();

  /** The whole system exactly. */
  LinearConnection reconstructed(Job job);

  /** See {@link Blocks#of}. */
  default List<List<Integer>> blocks() {
    return Blocks.of(size(), (i, j) -> couples(List.of(i), List.of(j)));
  }

  /** The place of eps among the ring's variables. */
  default int eps() {
    return ring().size() - 1;
  }

  /** The indices of all masters. */
  default List<Integer> all() {
    return Indices.range(size());
  }
}
