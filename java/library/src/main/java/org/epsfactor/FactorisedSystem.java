package org.epsfactor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.epsform.Obstacle;
import org.epsfactor.epsform.Shortfall;
import org.epsfactor.io.Inputs;
import org.epsfactor.io.result.ResultFiles;
import org.epsfactor.masters.SectorOrigin;
import org.epsfactor.result.Definition;
import org.epsfactor.result.SearchLimit;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenRotation;

/** A certified, immutable result: with J = R K, the equation dK/dx = eps (matrix) K. */
public final class FactorisedSystem {
  final WrittenEquation equation;
  final WrittenRotation result;
  final Inputs inputs;

  FactorisedSystem(WrittenEquation equation, WrittenRotation result, Inputs inputs) {
    this.equation = equation;
    this.result = result;
    this.inputs = inputs;
  }

  /** The name of the input. */
  public String name() {
    return equation.name();
  }

  /** The number of masters. */
  public int size() {
    return result.size();
  }

  /** Whether it is a family's compact result, which has neither J, its equation, nor R. */
  public boolean isCompact() {
    return equation.compact();
  }

  /** The kinematic variables. */
  public List<String> kinematics() {
    return equation.kinematics();
  }

  /** The constants that the equation holds beside the kinematics. */
  public List<String> parameters() {
    return result.functions().stream()
        .filter(Definition::isParameter)
        .map(Definition::name)
        .toList();
  }

  /** What a user should know of how the input was read, such as the lines added to a family. */
  public List<String> notes() {
    return equation.notes();
  }

  /**
   * Where the method's first choice gave way, and why: a sentence for each sector whose masters are
   * plain integrals for want of the geometric order, and for each limit that stopped a search for
   * closed forms. The result is certified all the same, but may have more functions than it needs.
   */
  public List<String> fallbacks() {
    List<String> sentences = new ArrayList<>();
    for (SectorOrigin origin : equation.sectors()) {
      if (origin.method() != SectorOrigin.Method.GEOMETRIC && !origin.fallbacks().isEmpty()) {
        String reasons = String.join("; ", origin.fallbacks());
        sentences.add("sector " + origin.sector() + " has " + origin.how() + ": " + reasons);
      }
    }
    return Indices.concat(sentences, result.limits().stream().map(SearchLimit::describe).toList());
  }

  /**
   * For each letter, the constant matrix beside its dlog in the factorised connection. Empty where
   * it has no such form.
   */
  public Map<String, List<List<String>>> dlogForm() {
    Map<String, List<List<String>>> form = new LinkedHashMap<>();
    result
        .dlog()
        .ifPresent(
            dlog ->
                IntStream.range(0, dlog.alphabet().size())
                    .forEach(k -> form.put(dlog.alphabet().get(k), dlog.matrices().get(k).rows())));
    return Collections.unmodifiableMap(form);
  }

  /** The geometries whose periods the rotation holds. */
  public List<PeriodGeometry> geometries() {
    return result.periods().geometries().stream()
        .map(geometry -> new PeriodGeometry(geometry, kinematics()))
        .toList();
  }

  /** Why there is no dlog form: a sentence for each block that has none. */
  public List<String> dlogObstacles() {
    return result.obstacles().stream().map(Obstacle::describe).toList();
  }

  /**
   * Where a result with periods is less than canonical: a sentence for its functions that are mere
   * logarithms, and one for its one-forms with higher poles and no period, each with the rows of K.
   */
  public List<String> shortfalls() {
    return result.periods().shortfalls().stream().map(Shortfall::describe).toList();
  }

  /**
   * For a result with periods, all one-forms by their names, each with its letter if it is a
   * constant times a dlog.
   */
  public Map<String, Optional<String>> formLetters() {
    Map<String, Optional<String>> letters = new LinkedHashMap<>();
    for (WrittenPeriods.Form form : result.periods().forms()) {
      letters.put(form.name(), form.letter().map(WrittenPeriods.Letter::argument));
    }
    return Collections.unmodifiableMap(letters);
  }

  /** The masters J; empty where the input was an equation, and in a compact result. */
  public List<Master> masters() {
    return Master.of(equation.masters());
  }

  /**
   * For a family, each master of K as the coefficients of its integrals, by their indices. Empty
   * for other inputs, and where a full result has periods and a very long rotation.
   */
  public List<Map<List<Integer>, String>> factorisedMasters() {
    return result.basis().stream()
        .map(
            sum -> {
              Map<List<Integer>, String> terms = new LinkedHashMap<>();
              sum.forEach(term -> terms.put(term.indices(), term.expression()));
              return Collections.unmodifiableMap(terms);
            })
        .toList();
  }

  /** Whether completion changed the basis. */
  public boolean isCompleted() {
    return equation.completed();
  }

  /** The rows of A in dJ/dx = A J. A compact result has none. */
  public List<List<String>> connection(String variable) {
    return Connection.select(
        kinematics(),
        isCompact()
            ? Collections.nCopies(kinematics().size(), WrittenMatrix.EMPTY)
            : equation.connection(),
        variable);
  }

  /** The functions in the rotation and in the factorised matrices, in order of definition. */
  public List<AuxiliaryFunction> functions() {
    return result.functions().stream()
        .filter(f -> !f.isParameter())
        .map(f -> new AuxiliaryFunction(f, equation.kinematics()))
        .toList();
  }

  /** The rows of R. A compact result has none. */
  public List<List<String>> rotation() {
    return result.rotation().rows();
  }

  /** The rows of the matrix in dK/dx = eps (matrix) K, which is free of eps. */
  public List<List<String>> factorised(String variable) {
    return Connection.select(kinematics(), result.factorised(), variable);
  }

  /**
   * The irreducible polynomials in the denominators of the factorised matrices and of their
   * functions.
   */
  public List<String> letters() {
    return result.letters();
  }

  /**
   * Writes the result's files into a folder, which is made if need be.
   *
   * @throws org.epsfactor.error.ComputationException if that fails; earlier files then stay whole
   */
  public void write(Path folder) {
    ResultFiles.of(equation, result).write(folder, inputs);
  }
}
