package org.epsfactor.result;

import org.epsfactor.algebra.Tuple;

/**
 * An integral, or any unknown of a user's system: a name with indices, a bare name, or a weight.
 */
public record Unknown(String name, Tuple indices) implements Comparable<Unknown> {
  /**
   * Kira's name for the unknowns that are weights. Their indices here are the two halves of 64
   * bits.
   */
  public static final String WEIGHT = "Tuserweight";

  /** Kira's name for the preferred combinations, counted from one. */
  public static final String COMBINATION = "BASISLC";

  public static Unknown weight(long unsigned) {
    return new Unknown(WEIGHT, Tuple.of((int) (unsigned >>> 32), (int) unsigned));
  }

  public boolean isWeight() {
    return name.equals(WEIGHT);
  }

  private long weight() {
    return (long) indices.get(0) << 32 | Integer.toUnsignedLong(indices.get(1));
  }

  /** The indices, or the weight, without brackets. */
  public String arguments() {
    String list = indices.toString();
    return isWeight() ? Long.toUnsignedString(weight()) : list.substring(1, list.length() - 1);
  }

  /**
   * The greater is eliminated first: more positive indices, then a larger sum of their sizes, then
   * the larger list.
   */
  @Override
  public int compareTo(Unknown other) {
    int order = Integer.compare(kind(), other.kind());
    if (order != 0 || isWeight()) {
      return order != 0 ? order : Long.compareUnsigned(weight(), other.weight());
    }
    order = Long.compare(size(), other.size());
    order = order != 0 ? order : indices.compareTo(other.indices);
    return order != 0 ? order : name.compareTo(other.name);
  }

  /** Bare names and combinations stand for masters, so they go last. */
  private int kind() {
    return isWeight() ? 2 : indices.size() == 0 || name.equals(COMBINATION) ? 0 : 1;
  }

  private long size() {
    long size = 0;
    for (int i = 0; i < indices.size(); i++) {
      size += (indices.get(i) > 0 ? 1L << 48 : 0) + Math.abs((long) indices.get(i));
    }
    return size;
  }

  @Override
  public String toString() {
    return indices.size() == 0 ? name : name + "[" + arguments() + "]";
  }
}
