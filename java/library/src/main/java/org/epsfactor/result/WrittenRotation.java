package org.epsfactor.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epsfactor.epsform.Obstacle;

/**
 * The rotation R with J = R K, its functions, and for each x the matrix with dK/dx = eps (matrix)
 * K. For a family, the basis is K as sums of integrals. The attachments are texts to write beside
 * result.json, by the name of their file. A compact result has the basis, and no rotation.
 */
public record WrittenRotation(
    List<Definition> functions,
    WrittenMatrix rotation,
    List<WrittenMatrix> factorised,
    List<String> letters,
    Optional<DlogForm> dlog,
    List<Obstacle> obstacles,
    List<SearchLimit> limits,
    List<List<WrittenMaster.Term>> basis,
    WrittenPeriods periods,
    Map<String, String> attachments) {

  /** One with nothing but its functions and matrices. */
  public static WrittenRotation of(
      List<Definition> functions, WrittenMatrix rotation, List<WrittenMatrix> factorised) {
    return new WrittenRotation(
        functions,
        rotation,
        factorised,
        List.of(),
        Optional.empty(),
        List.of(),
        List.of(),
        List.of(),
        WrittenPeriods.NONE,
        Map.of());
  }

  /** The number of masters. */
  public int size() {
    return rotation.size() == 0 ? basis.size() : rotation.size();
  }

  /** Whether the factorised matrices are also given as constant ones times one-forms. */
  public boolean hasForms() {
    return dlog.isPresent() || !periods.forms().isEmpty();
  }

  public WrittenRotation withLetters(List<String> others) {
    return with(factorised, others);
  }

  public WrittenRotation withFactorised(List<WrittenMatrix> others) {
    return with(others, letters);
  }

  private WrittenRotation with(List<WrittenMatrix> otherMatrices, List<String> otherLetters) {
    return new WrittenRotation(
        functions,
        rotation,
        otherMatrices,
        otherLetters,
        dlog,
        obstacles,
        limits,
        basis,
        periods,
        attachments);
  }

  /** The factorised connection as the sum of constant matrices times dlog of the letters. */
  public record DlogForm(List<String> alphabet, List<WrittenMatrix> matrices) {
    /** An odd letter is a quotient of two conjugates, and an even one is a polynomial. */
    public boolean isOdd(int letter) {
      return alphabet.get(letter).contains(")/(");
    }
  }
}
