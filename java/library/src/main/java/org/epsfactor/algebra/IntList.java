package org.epsfactor.algebra;

import java.util.Arrays;
import org.epsfactor.error.ComputationException;

/** A growing array of ints. */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public int get(int i) {
    return values[i];
  }

  public void set(int i, int value) {
    values[i] = value;
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, grown(size));
    }
    values[size++] = value;
  }

  public void add(int first, int second) {
    add(first);
    add(second);
  }

  public int pop() {
    return values[--size];
  }

  public void clear() {
    size = 0;
  }

  public void truncate(int length) {
    size = length;
  }

  /** Appends the entries of another list from one index up to another. */
  public void addRange(IntList source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source.values, from, values, size, to - from);
    size += to - from;
  }

  /** Makes room for this many more entries. */
  public void reserve(int more) {
    int length = values.length;
    while (length - size < more) {
      length = grown(length);
    }
    if (length > values.length) {
      values = Arrays.copyOf(values, length);
    }
  }

  /** The entries from an index on. */
  public int[] from(int index) {
    return Arrays.copyOfRange(values, index, size);
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  public static int grown(int length) {
    if (length > Integer.MAX_VALUE / 3 * 2 - 16) {
      throw new ComputationException("the system needs an array of more than 2^31 entries");
    }
    return length + length / 2 + 8;
  }
}
