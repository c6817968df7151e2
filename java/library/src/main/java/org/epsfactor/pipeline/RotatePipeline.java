package org.epsfactor.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.certificate.Certificate;
import org.epsfactor.error.ComputationException;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.gauge.BlockCompletion;
import org.epsfactor.gauge.Blocks;
import org.epsfactor.input.UserMatrix;
import org.epsfactor.io.mathematica.MatrixFiles;
import org.epsfactor.io.mathematica.RationalMatrices;
import org.epsfactor.io.result.EquationSpelling;
import org.epsfactor.result.Equation;
import org.epsfactor.result.Source;
import org.epsfactor.rotation.Factorisation;
import org.epsfactor.rotation.WholeRotation;
import org.epsfactor.runtime.Job;
import org.epsfactor.written.WrittenEquation;

/** The command rotate: from matrices that the user already has to their factorised form. */
public final class RotatePipeline {
  private RotatePipeline() {}

  /** The files hold one matrix for each kinematic variable. */
  public static CertifiedConnection connect(
      List<Path> files, List<String> kinematics, String regulator, Job job) {
    List<UserMatrix> texts =
        files.stream().flatMap(file -> MatrixFiles.read(file, kinematics).stream()).toList();
    String name = name(files);
    List<Matrix<RationalFunction>> system =
        RationalMatrices.read(name, texts, kinematics, regulator, job);
    List<List<Integer>> blocks = Blocks.of(system.get(0).rows(), system);
    Source source =
        new Source.OfMatrices(name, job.ring(kinematics), BlockCompletion.isNeeded(system, blocks));
    WrittenEquation written =
        EquationSpelling.of(
            new Equation(source, new Equation.RationalMatrices(system), Optional.empty()), job);
    requireFlat(written, texts.get(0).place(), job);
    return new CertifiedConnection(
        written, later -> rotate(system, blocks, source.kinematics(), later));
  }

  private static Factorisation rotate(
      List<Matrix<RationalFunction>> system, List<List<Integer>> blocks, Ring kinematics, Job job) {
    IntFunction<String> name = b -> "the block of rows " + countedFromOne(blocks.get(b));
    BlockCompletion completion = BlockCompletion.of(system, blocks, name, job);
    return WholeRotation.of(
        completion.system(), completion.gauge(), blocks, completion.levels(), kinematics, job);
  }

  private static List<Integer> countedFromOne(List<Integer> rows) {
    return rows.stream().map(row -> row + 1).toList();
  }

  private static String name(List<Path> files) {
    return files.isEmpty()
        ? "equation"
        : String.valueOf(files.get(0).getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  /** Matrices that are not flat are the user's fault, and not the certificate's. */
  private static void requireFlat(WrittenEquation equation, String place, Job job) {
    try {
      Certificate.check(equation, (field, point, numbers) -> {}, job);
    } catch (ComputationException e) {
      throw new InvalidInputException(
          place
              + ": the system is not integrable: "
              + String.valueOf(e.getMessage()).replace("the certificate fails: ", "")
              + "; are the matrices in the order of "
              + equation.kinematics()
              + "?");
    }
  }
}
