package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.Collections;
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
import org.epsfactor.error.ComputationException;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.linear.Job;
import org.epsfactor.result.Equation;
import org.epsfactor.result.MatrixText;
import org.epsfactor.result.TextMatrix;
import org.epsfactor.rotation.BlockCompletion;
import org.epsfactor.rotation.Blocks;
import org.epsfactor.rotation.Certificate;
import org.epsfactor.rotation.Compatibility;
import org.epsfactor.rotation.WholeRotation;
import org.epsfactor.twist.Names;

/** The job for an equation that the user already has. */
public final class MatrixJob {
  private static final Pattern NOT_RATIONAL =
      Pattern.compile("[A-Za-z]\\w*\\[|(?<![\\w\\[])(?:I|Pi)\\b|\\^\\s*\\(\\s*-?\\s*\\d+\\s*/");

  private MatrixJob() {}

  /** One matrix for each kinematic variable. */
  public static Basis.Connected connect(
      String name, List<MatrixText> texts, List<String> kinematics, String regulator, Job job) {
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
    Ring base = job.ring(kinematics);
    Ring ring = base.append(List.of("eps"));
    ExactValues values = new ExactValues(ring, Map.of(regulator, ring.variable("eps")));
    List<Matrix<RationalFunction>> system = read(texts, values, taken, job);
    int size = system.get(0).rows();
    Equation equation =
        new Equation(
            name,
            kinematics,
            Map.of(),
            List.of(),
            List.of(),
            false,
            system.stream().map(matrix -> new TextMatrix(matrix.toStrings())).toList(),
            Map.of());
    try {
      Certificate.check(equation, (field, point, numbers) -> {}, job);
    } catch (ComputationException e) {
      throw new InvalidInputException(
          texts.get(0).place()
              + ": the system is not integrable: "
              + String.valueOf(e.getMessage()).replace("the certificate fails: ", "")
              + "; are the matrices in the order of "
              + kinematics
              + "?");
    }
    List<List<Integer>> blocks = Blocks.of(size, system);
    boolean completed =
        blocks.stream()
            .anyMatch(
                block ->
                    Compatibility.levels(
                            system.stream().map(matrix -> matrix.select(block, block)).toList())
                        .isEmpty());
    return new Basis.Connected(
        new Equation(
            name,
            kinematics,
            Map.of(),
            List.of(),
            List.of(),
            completed,
            equation.connection(),
            Map.of()),
        later -> {
          BlockCompletion completion =
              BlockCompletion.of(
                  system,
                  blocks,
                  Collections.nCopies(size, 0),
                  b -> false,
                  b -> "the block of rows " + blocks.get(b).stream().map(i -> i + 1).toList(),
                  later);
          return WholeRotation.of(
              completion.system(), completion.gauge(), blocks, completion.levels(), base, later);
        });
  }

  private static List<Matrix<RationalFunction>> read(
      List<MatrixText> texts, ExactValues values, Set<String> kinematics, Job job) {
    job.stage("reading the matrices");
    int size = texts.get(0).rows().size();
    List<Matrix<RationalFunction>> system = new ArrayList<>();
    for (MatrixText text : texts) {
      if (text.rows().size() != size) {
        throw new InvalidInputException(
            text.place()
                + ": this matrix has "
                + text.rows().size()
                + " rows, but the first has "
                + size);
      }
      system.add(
          Matrix.of(
              job.map(
                  size,
                  i ->
                      text.rows().get(i).stream()
                          .map(
                              entry ->
                                  Places.at(
                                      entry.place(),
                                      () -> rational(entry.text(), values, kinematics)))
                          .toList())));
    }
    return system;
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
