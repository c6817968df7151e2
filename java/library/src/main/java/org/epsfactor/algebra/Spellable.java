package org.epsfactor.algebra;

/** An exact value whose text is made when it is needed. */
public interface Spellable {
  Quotient spell();

  /** About the number of words that it takes. */
  int weight();
}
