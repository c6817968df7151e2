package org.epsfactor.algebra;

import java.util.concurrent.atomic.AtomicLong;

/** An exact value whose text is made when it is needed. */
public interface Spellable {
  Quotient spell();

  /** About the number of words that it takes. */
  int weight();

  /**
   * The weight of a table that its certificate reads back from the text. All of a large one would
   * take as long as the reduction.
   */
  long READ_BACK = 2048;

  /** Takes a weight from the room that is left, if there is enough. */
  static boolean fits(long weight, AtomicLong room) {
    return weight <= room.get() && room.addAndGet(-weight) >= 0;
  }
}
