package org.epsfactor.epsform.functions;

import java.util.BitSet;
import java.util.Collections;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The functions of one rotation that are not proved to be new, each with the cause. One thread uses
 * it.
 */
public final class Undecided {
  private final SortedMap<String, SortedSet<Integer>> byReason = new TreeMap<>();

  /** Notes why no closed form of a new function could be found or ruled out. */
  public void add(Element unknown, String reason) {
    byReason
        .computeIfAbsent(reason, key -> new TreeSet<>())
        .add(unknown.symbols().max().orElseThrow());
  }

  /** For each reason, the symbols of its functions. */
  public SortedMap<String, SortedSet<Integer>> byReason() {
    return Collections.unmodifiableSortedMap(byReason);
  }

  /** The symbols of all of them. */
  public BitSet symbols() {
    BitSet symbols = new BitSet();
    byReason.values().forEach(own -> own.forEach(symbols::set));
    return symbols;
  }
}
