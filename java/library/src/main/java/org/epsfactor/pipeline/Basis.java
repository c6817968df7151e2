package org.epsfactor.pipeline;

import java.util.function.Function;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Program;
import org.epsfactor.result.Equation;
import org.epsfactor.result.Factorisation;
import org.epsfactor.rotation.Certificate;

/** Masters whose connection has been learned, but not yet reconstructed. */
public interface Basis {
  /** The equation, with no matrices yet. */
  Equation header();

  /**
   * The program from the kinematics and eps to the connection's entries, by variable, row and
   * column.
   */
  Program program();

  /** Reconstructs the connection and certifies it. */
  Connected connect(Job job);

  /** A certified equation, and the way to its rotation. */
  record Connected(Equation equation, Function<Job, Factorisation> rotation) {
    /** The certified rotation. */
    public Factorisation rotate(Job job) {
      Factorisation result = rotation.apply(job);
      Certificate.check(equation, result, job);
      return result;
    }
  }
}
