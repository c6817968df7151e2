package org.epsfactor.pipeline;

import java.util.List;
import java.util.function.Function;
import org.epsfactor.certificate.Certificate;
import org.epsfactor.io.result.RotationSpelling;
import org.epsfactor.rotation.Factorisation;
import org.epsfactor.runtime.Job;
import org.epsfactor.written.WrittenEquation;
import org.epsfactor.written.WrittenRotation;
import org.epsfactor.written.WrittenTwist;

/** An equation that has passed its certificate as it is written, and the way to its rotation. */
public record CertifiedConnection(WrittenEquation equation, Function<Job, Factorisation> rotation) {
  /** Rotates, spells the result, and certifies that text. */
  public WrittenRotation rotate(Job job) {
    Factorisation exact = rotation.apply(job);
    List<String> taken = equation.twist().map(WrittenTwist::variables).orElse(List.of());
    WrittenRotation written = RotationSpelling.of(exact, taken, job);
    Certificate.check(equation, written, job);
    return written;
  }
}
