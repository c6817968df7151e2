package org.epsfactor.io.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Claims;
import org.epsfactor.algebra.Field;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.expression.Evaluator;
import org.epsfactor.algebra.expression.ExactValues;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.epsform.functions.Functions;
import org.epsfactor.io.Formulae;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenPeriods;
import org.epsfactor.result.WrittenPoles;
import org.epsfactor.result.WrittenRotation;

/**
 * The factorised matrices of a compact result, from its constant matrices and its one-forms or
 * letters. The terms of an entry are not added up, as in a result that states them.
 */
public final class FactorisedMatrices {
  private final WrittenRotation result;
  private final List<String> kinematics;
  private final Functions functions;
  private final Map<String, Element> values = new HashMap<>();
  private final Map<Integer, String> roots = new HashMap<>();
  private final Evaluator<Element> exact;
  private final ExactValues limited;

  private FactorisedMatrices(WrittenRotation result, List<String> kinematics, Job job) {
    this.result = result;
    this.kinematics = kinematics;
    Ring ring = job.ring(kinematics);
    this.functions = new Functions(ring, job);
    this.exact = Evaluator.of(Field.ofScalars(n -> functions.of(ring.constant(n))), this::value);
    this.limited =
        new ExactValues(ring.append(result.functions().stream().map(Definition::name).toList()));
    kinematics.forEach(x -> values.put(x, functions.of(ring.variable(x))));
  }

  /** For a result that has a dlog form or one-forms. */
  public static List<WrittenMatrix> of(WrittenRotation result, List<String> kinematics, Job job) {
    try {
      return result.dlog().isPresent()
          ? new FactorisedMatrices(result, kinematics, job).ofLetters(result.dlog().get())
          : Indices.map(kinematics.size(), x -> ofForms(result, x));
    } catch (ArithmeticException e) {
      throw Claims.failure("a letter is zero, or divides by zero");
    }
  }

  private static WrittenMatrix ofForms(WrittenRotation result, int x) {
    Map<Cell, StringJoiner> sums = new HashMap<>();
    for (WrittenPeriods.Form form : result.periods().forms()) {
      String component = form.components().get(x);
      for (Map.Entry<Cell, String> entry : form.matrix().entrySet()) {
        if (!component.equals("0")) {
          sums.computeIfAbsent(entry.getKey(), key -> new StringJoiner("+"))
              .add("(" + entry.getValue() + ")*(" + component + ")");
        }
      }
    }
    return WrittenMatrix.of(
        result.size(), (i, j) -> Objects.toString(sums.get(new Cell(i + 1, j + 1)), "0"));
  }

  /** The first reading refuses a text that would exhaust time or memory. */
  private Element read(String text) {
    limited.read(text);
    return exact.read(text);
  }

  private Element value(String name) {
    Element value = values.get(name);
    if (value == null) {
      throw Claims.failure("'%s' stands where it may not", Places.excerpt(name));
    }
    return value;
  }

  private void defineRoots() {
    for (Definition function : result.functions()) {
      if (function.kind() != FunctionKind.DERIVATIVES) {
        Element given = read(function.expressions().get(0));
        boolean isRoot = function.kind() == FunctionKind.SQUARE;
        if (isRoot) {
          roots.put(functions.size(), function.name());
        }
        values.put(function.name(), isRoot ? functions.nestedRoot(given) : given);
      }
    }
  }

  private List<WrittenMatrix> ofLetters(WrittenRotation.DlogForm form) {
    defineRoots();
    List<Element> letters = form.alphabet().stream().map(this::read).toList();
    List<Element> inverses = letters.stream().map(Element::inverse).toList();
    Map<String, Element> numbers = new HashMap<>();
    WrittenPoles.entries(form.matrices())
        .forEach(text -> numbers.computeIfAbsent(text, this::read));
    Set<Polynomial> stated = new HashSet<>();
    result
        .letters()
        .forEach(text -> stated.add(new ExactValues(functions.ring()).read(text).numerator()));
    Speller speller = new Speller(roots);
    List<WrittenMatrix> matrices = new ArrayList<>();
    for (int x : Indices.range(kinematics.size())) {
      List<Element> slopes =
          Indices.map(letters.size(), k -> letters.get(k).derivative(x).expand(inverses.get(k)));
      List<Boolean> apart = slopes.stream().map(slope -> stated.containsAll(poles(slope))).toList();
      Map<List<Object>, String> spelled = new HashMap<>();
      Matrix.Entry<String> entry =
          (i, j) -> {
            List<String> terms = new ArrayList<>();
            Element rest = functions.zero();
            for (int k = 0; k < letters.size(); k++) {
              String text = form.matrices().get(k).get(i, j);
              Element number = Objects.requireNonNull(numbers.get(text));
              Element slope = slopes.get(k);
              if (apart.get(k) && !number.isZero()) {
                terms.add(
                    spelled.computeIfAbsent(
                        List.of(k, text), key -> speller.of(slope.expand(number))));
              } else if (!number.isZero()) {
                // Odd letters can have a pole that is no letter, and that cancels in their sum.
                rest = rest.add(slope.expand(number));
              }
            }
            terms.add(speller.of(rest));
            return Formulae.sum(terms);
          };
      matrices.add(WrittenMatrix.of(result.size(), entry));
    }
    return matrices;
  }

  private static List<Polynomial> poles(Element element) {
    return element.terms().values().stream().flatMap(c -> c.poles().keySet().stream()).toList();
  }
}
