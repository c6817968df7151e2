package org.epsfactor.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epsfactor.algebra.Places;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.engine.runtime.ResourceException;
import org.epsfactor.error.ComputationException;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.io.kira.TableReader;
import org.epsfactor.io.result.FactorisedMatrices;
import org.epsfactor.io.result.ResultReader;
import org.epsfactor.reduce.family.FamilyChoice;
import org.epsfactor.reduce.family.FamilyText;
import org.epsfactor.reduce.input.Unknown;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenRotation;
import org.epsfactor.result.WrittenTable;
import org.epsfactor.result.certificate.Audit;
import org.epsfactor.result.certificate.LetterCheck;

/** The command verify: checks a stored result or table anew. One that fails is bad input. */
public final class VerifyPipeline {
  /** A result that has passed, and what that covers. */
  public record Verified(WrittenEquation equation, WrittenRotation result, Audit audit) {}

  /** Checks the rules of a table, which stand at a place. */
  public interface Rules {
    void verify(Map<Unknown, Map<Unknown, String>> rules, String place);
  }

  private VerifyPipeline() {}

  /** See {@link Audit#of}. The result's family is looked up among those given. */
  public static Verified result(
      Path file, Optional<FamilyChoice> families, boolean whole, Job job) {
    ResultReader read = ResultReader.read(file);
    WrittenEquation equation = read.equation();
    Optional<FamilyText> family = families.map(choice -> familyOf(equation, choice, file));
    try {
      return Places.at(
          file,
          () -> {
            WrittenRotation result = read.result();
            if (equation.compact() && result.hasForms()) {
              result =
                  result.withFactorised(FactorisedMatrices.of(result, equation.kinematics(), job));
            }
            if (!read.hasLetters()) {
              result =
                  result.withLetters(LetterCheck.lettersOf(equation.kinematics(), result, job));
            }
            return new Verified(equation, result, Audit.of(equation, result, family, whole, job));
          });
    } catch (ResourceException e) {
      throw e;
    } catch (ComputationException e) {
      throw new InvalidInputException(file + ": the result is damaged: " + e.getMessage());
    }
  }

  /** The family that a result names, with the invariants that the result has. */
  private static FamilyText familyOf(WrittenEquation equation, FamilyChoice choice, Path file) {
    if (equation.family().isEmpty()) {
      throw new InvalidInputException(file + ": the result is not of a family");
    }
    FamilyText text = choice.get(equation.family().get().name());
    return text.kinematics().unit().filter(equation.kinematics()::contains).isPresent()
        ? text.restored()
        : text;
  }

  /**
   * The regulator of a system may well be called eps, but in a family's table it marks a series.
   */
  public static Audit table(Path file, boolean ofFamily, Rules check) {
    WrittenTable table = TableReader.read(file);
    if (table.rules().isEmpty()) {
      throw new InvalidInputException(file + ": the table has no rule to verify");
    }
    if (ofFamily && table.symbols().contains("eps")) {
      throw new InvalidInputException(
          file
              + ": the table is a series in eps, which is no exact identity; only a table in d can"
              + " be verified");
    }
    try {
      check.verify(table.texts(), file.toString());
    } catch (ResourceException e) {
      throw e;
    } catch (ComputationException e) {
      throw new InvalidInputException(
          file + ": the table is wrong, or of another family or point: " + e.getMessage());
    }
    return new Audit(
        List.of("all " + table.rules().size() + " rules, against the identities"),
        List.of("that the masters are independent"));
  }
}
