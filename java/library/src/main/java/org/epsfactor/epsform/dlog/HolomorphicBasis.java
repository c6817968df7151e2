package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Vectors;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.connection.Gauge;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.connection.lattice.DeligneLattice;
import org.epsfactor.connection.lattice.GlobalSections;
import org.epsfactor.connection.lattice.Obstruction;
import org.epsfactor.connection.line.Pencil;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * A basis for a block with periods that comes without geometric masters: its holomorphic form, and
 * the derivatives of that over powers of eps. Where the block is reducible at some value of eps,
 * many bases are compatible, and most of them lead to needless functions. Its completion is the
 * least of them that holds the form, and is pure if the form is.
 */
public final class HolomorphicBasis {

  private HolomorphicBasis() {}

  /**
   * The master that falls fastest at infinity, as a row of coefficients with no factor that is free
   * of the kinematics. On an elliptic curve or a Calabi-Yau manifold that is the holomorphic form,
   * whatever basis the block has. It is a section of the dual.
   */
  private static Optional<List<RationalFunction>> form(
      LinearConnection dual, Rational reference, SplittableRandom random, Job job) {
    Pencil pencil = Pencil.of(dual, random);
    Ray ray = pencil.ray();
    Ray fixed = pencil.ray(pencil.trace().constant(reference));
    List<DeligneLattice.Normal> lattices = new ArrayList<>();
    for (int p : Indices.range(ray.places().size())) {
      job.checkCancelled();
      DeligneLattice.of(dual, ray, p)
          .rounded(DeligneLattice.of(dual, fixed, p).witness())
          .ifPresent(lattices::add);
      if (lattices.size() == p) {
        return Optional.empty();
      }
    }
    return new GlobalSections(ray, lattices, job)
        .fastest()
        .map(
            section -> {
              int[] nodes =
                  section.at(pencil.target()).stream()
                      .mapToInt(entry -> entry.get(0).get(0))
                      .toArray();
              List<RationalFunction> row =
                  Reconstruction.of(pencil.trace(), nodes, dual.ring(), pencil.letters(), job);
              List<RationalFunction> present =
                  row.stream().filter(entry -> !entry.isZero()).toList();
              return Vectors.scale(row, Vectors.overContent(present, dual.variables()));
            });
  }

  /**
   * The change to it, if there is such a form. Given masters fill what its derivatives do not span.
   */
  public static Optional<Gauge> of(LinearConnection system, Job job) {
    List<Integer> block = system.all();
    Optional<List<RationalFunction>> form;
    try {
      form =
          Attempts.onBlock((eps, random, within) -> form(system.dual(), eps, random, within), job);
    } catch (Obstruction e) {
      return Optional.empty();
    }
    Ring ring = system.ring();
    SplittableRandom random = new SplittableRandom(block.size());
    PrimeField field = PrimeField.random(random);
    long[] point = field.draw(random, ring.size());
    Span span = new Span(field, block.size());
    List<List<RationalFunction>> rows = new ArrayList<>();
    Consumer<List<RationalFunction>> offer =
        row -> {
          if (span.add(block.stream().mapToLong(j -> row.get(j).at(field, point)).toArray())) {
            rows.add(row);
          }
        };
    form.ifPresent(offer);
    for (int next = 0;
        next < rows.size() * system.variables() && rows.size() < block.size();
        next++) {
      Matrix<RationalFunction> row = Matrix.of(List.of(rows.get(next / system.variables())));
      int x = next % system.variables();
      offer.accept(
          row.multiply(system.get(x))
              .add(row.map(entry -> entry.derivative(x)))
              .scale(ring.variable("eps").inverse())
              .row(0));
    }
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Matrix.identity(block.size(), ring.one()).toLists().forEach(offer);
    return Optional.of(Gauge.of(Matrix.of(rows)).inverse());
  }
}
