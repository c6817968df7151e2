package org.epsfactor.epsform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.connection.Blocks;
import org.epsfactor.connection.Equations;
import org.epsfactor.connection.LinearConnection;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.dlog.Dlog;
import org.epsfactor.epsform.dlog.DlogBasis;
import org.epsfactor.epsform.dlog.DlogWriter;
import org.epsfactor.epsform.dlog.FactorisedForms;
import org.epsfactor.epsform.dlog.FormTerm;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Formula;

/**
 * The canonical masters of a {@link DlogPart}, with their connection. The masters of the frame and
 * the terms are at these places of the system. The terms are free of eps.
 */
record DlogConnection(List<Integer> masters, DlogBasis frame, List<FormTerm> terms) {
  static DlogConnection of(Equations system, List<Integer> masters, DlogBasis frame, Job job) {
    return new DlogConnection(
        masters, frame, FactorisedForms.of(system.select(masters), frame, job));
  }

  /** The result, where the part is the whole system. */
  Factorisation factorisation(
      RotationSetting origin, Function<List<Integer>, List<Integer>> shown, Job job) {
    Ring ring = frame.rotation().get(0, 0).ring();
    List<SortedSet<Polynomial>> roots = frame.roots();
    DlogWriter writer = DlogWriter.of(terms, roots, ring, origin.squares(), job);
    Optional<Dlog> dlog = writer.dlog();
    job.stage("writing the rotation");
    List<Integer> places = Indices.map(masters.size(), masters::indexOf);
    List<Element> overRoots = roots.stream().map(root -> writer.root(root).inverse()).toList();
    List<List<List<Formula>>> factorised = new ArrayList<>();
    for (int x : Indices.range(origin.kinematics().size())) {
      Map<List<Object>, Element> forms = new HashMap<>();
      factorised.add(rows(places, (i, j) -> formula(x, i, j, writer, forms)));
    }
    List<Integer> without =
        writer.rowsWithoutLetters().stream().map(masters::get).sorted().toList();
    String reason =
        "its poles are simple, but its one-forms are no dlogs of the letters in square roots that"
            + " were tried";
    return new Factorisation(
        writer.functions(),
        origin.compact()
            ? List.of()
            : rows(places, (i, j) -> Formula.of(frame.rotation().get(i, j), overRoots.get(j))),
        factorised,
        dlog.map(form -> form.map(matrix -> matrix.select(places, places))),
        without.isEmpty() ? List.of() : List.of(Obstacle.of(shown.apply(without), reason)),
        List.of(),
        origin.masters().isEmpty() ? List.of() : basis(origin, writer, places, job),
        Optional.empty());
  }

  /** An entry of the factorised matrix for x. Entries between the same roots share their forms. */
  private Formula formula(
      int x, int i, int j, DlogWriter writer, Map<List<Object>, Element> forms) {
    List<Formula.Term> parts = new ArrayList<>();
    for (int f : Indices.where(terms.size(), k -> !terms.get(k).matrix().get(i, j).isZero())) {
      Element form =
          forms.computeIfAbsent(
              List.of(f, frame.roots().get(i), frame.roots().get(j)),
              key -> writer.factor(i, j).scale(terms.get(f).form().get(x)));
      parts.addAll(Formula.of(form.scale(terms.get(f).matrix().get(i, j))).terms());
    }
    return new Formula(parts);
  }

  private List<SortedMap<Tuple, Formula>> basis(
      RotationSetting origin, DlogWriter writer, List<Integer> places, Job job) {
    Matrix<RationalFunction> given = origin.coefficients(writer.functions().ring());
    Matrix<RationalFunction> rational =
        Blocks.solve(frame.rotation(), given.select(masters, Indices.range(given.columns())), job);
    List<Element> roots = frame.roots().stream().map(writer::root).toList();
    return origin.sums(
        (i, k) -> Formula.of(roots.get(places.get(i)).scale(rational.get(places.get(i), k))), job);
  }

  private static List<List<Formula>> rows(List<Integer> places, Matrix.Entry<Formula> entry) {
    return Formula.rows(places.size(), (i, j) -> entry.at(places.get(i), places.get(j)));
  }

  /** The system in which the part's masters are the canonical ones over their roots. */
  LinearConnection apply(LinearConnection system, Job job) {
    return LinearConnection.of(job.map(system.variables(), x -> apply(system.get(x), x, job)));
  }

  private Matrix<RationalFunction> apply(Matrix<RationalFunction> a, int x, Job job) {
    List<Integer> others = Indices.where(a.rows(), i -> !masters.contains(i));
    Matrix<RationalFunction> own =
        Matrix.of(masters.size(), masters.size(), (i, j) -> entry(i, j, x));
    Matrix<RationalFunction> changed = a.with(masters, masters, own);
    return others.isEmpty()
        ? changed
        : changed
            .with(others, masters, a.select(others, masters).multiply(frame.rotation()))
            .with(masters, others, Blocks.solve(frame.rotation(), a.select(masters, others), job));
  }

  private RationalFunction entry(int i, int j, int x) {
    Ring ring = frame.rotation().get(0, 0).ring();
    RationalFunction sum =
        terms.stream()
            .map(term -> term.matrix().get(i, j).multiply(term.form().get(x)))
            .reduce(ring.zero(), RationalFunction::add);
    if (!sum.isZero()) {
      sum =
          sum.multiply(FormTerm.beyond(frame.roots().get(j), frame.roots().get(i), ring))
              .multiply(ring.variable("eps"));
    }
    for (Polynomial letter : i == j ? frame.roots().get(i) : Set.<Polynomial>of()) {
      sum = sum.add(FormTerm.dlog(letter, ring, x + 1).get(x).multiply(Rational.of(-1, 2)));
    }
    return sum;
  }
}
