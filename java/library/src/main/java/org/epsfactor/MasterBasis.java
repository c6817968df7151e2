package org.epsfactor;

import java.util.List;
import java.util.stream.Stream;
import org.epsfactor.pipeline.Basis;

/**
 * The ordered basis J, with the learned reduction of its derivatives. It is immutable, and any
 * engine can use it.
 */
public final class MasterBasis {
  private final Basis basis;

  MasterBasis(Basis basis) {
    this.basis = basis;
  }

  /** The masters, by rising level. */
  public List<Master> masters() {
    return Master.of(basis.header());
  }

  /** Whether completion changed the basis that the order gave. */
  public boolean isCompleted() {
    return basis.header().completed();
  }

  /** The program that gives the connection at any point modulo a prime. */
  public LearnedProgram program() {
    return new LearnedProgram(
        basis.program(),
        Stream.concat(basis.header().kinematics().stream(), Stream.of("eps")).toList());
  }

  Basis basis() {
    return basis;
  }
}
