package org.epsfactor.epsform.functions;

import java.util.Collection;
import java.util.Collections;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The functions of one rotation that are not proved to be new, each with the cause. One thread uses
 * it.
 */
public final class SearchAccount {
  /** For each limit, the symbols of the functions that it has left without a closed form. */
  private final SortedMap<String, SortedSet<Integer>> limits = new TreeMap<>();

  /** Notes that a new function is defined because its integral is undecided, for these reasons. */
  public void blame(Element unknown, Collection<String> reasons) {
    for (String reason : reasons) {
      limits
          .computeIfAbsent(reason, key -> new TreeSet<>())
          .add(unknown.symbols().max().orElseThrow());
    }
  }

  /** For each limit, the functions that it has left without a closed form. */
  public SortedMap<String, SortedSet<Integer>> limits() {
    return Collections.unmodifiableSortedMap(limits);
  }
}
