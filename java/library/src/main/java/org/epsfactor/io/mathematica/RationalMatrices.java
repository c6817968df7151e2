package org.epsfactor.io.mathematica;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.epsfactor.algebra.ExactValues;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.input.UserMatrix;
import org.epsfactor.runtime.Job;
import org.epsfactor.twist.Names;

/**
 * Gives a user's matrices their meaning: one for each kinematic variable, rational in those and
 * eps.
 */
public final class RationalMatrices {
  private static final Pattern NOT_RATIONAL =
      Pattern.compile("[A-Za-z]\\w*\\[|(?<![\\w\\[])(?:I|Pi)\\b|\\^\\s*\\(\\s*-?\\s*\\d+\\s*/");

  private RationalMatrices() {}

  /**
   * The name is that of the equation, for messages, and the regulator is the user's name for eps.
   */
  public static List<Matrix<RationalFunction>> read(
      String name, List<UserMatrix> texts, List<String> kinematics, String regulator, Job job) {
    Set<String> taken = new HashSet<>();
    Places.run("the kinematics", () -> kinematics.forEach(x -> Names.claim(x, taken)));
    if (kinematics.isEmpty() || texts.size() != kinematics.size()) {
      throw new InvalidInputException(
          (texts.isEmpty() ? name : texts.get(0).place())
              + ": there are "
              + texts.size()
              + " matrices for the "
              + kinematics.size()
              + " kinematic variables "
              + kinematics
              + "; give one for each");
    }
    if (taken.contains(regulator)) {
      throw new InvalidInputException(
          "the regulator '" + regulator + "' is a kinematic variable too");
    }

    Ring ring = job.ring(kinematics).append(List.of("eps"));
    ExactValues values = new ExactValues(ring, Map.of(regulator, ring.variable("eps")));
    job.stage("reading the matrices");
    int size = texts.get(0).rows().size();
    List<Matrix<RationalFunction>> system = new ArrayList<>();
    for (UserMatrix text : texts) {
      if (text.rows().size() != size) {
        throw new InvalidInputException(
            text.place()
                + ": this matrix has "
                + text.rows().size()
                + " rows, but the first has "
                + size);
      }
      system.add(Matrix.of(job.map(size, i -> row(text.rows().get(i), values, taken))));
    }
    return system;
  }

  private static List<RationalFunction> row(
      List<UserMatrix.Entry> entries, ExactValues values, Set<String> kinematics) {
    List<RationalFunction> row = new ArrayList<>();
    for (UserMatrix.Entry entry : entries) {
      row.add(Places.at(entry.place(), () -> rational(entry.text(), values, kinematics)));
    }
    return row;
  }

  private static RationalFunction rational(
      String text, ExactValues values, Set<String> kinematics) {
    Optional<String> culprit =
        NOT_RATIONAL
            .matcher(text)
            .results()
            .map(match -> match.group())
            .filter(found -> !kinematics.contains(found))
            .findFirst();
    if (culprit.isPresent()) {
      throw new InvalidInputException(
          "the system is not rational: \""
              + ExpressionParser.excerpt(text)
              + "\" holds "
              + culprit.get().strip()
              + "; only integers, names and + - * / ^ with integer powers may stand here");
    }
    return values.read(text);
  }
}
