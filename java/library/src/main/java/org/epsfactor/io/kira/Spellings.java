package org.epsfactor.io.kira;

import java.util.Arrays;

/** A map from runs of bytes to ints, which looks a run up where it stands. */
final class Spellings {
  static final int ABSENT = Integer.MIN_VALUE;

  private byte[][] keys = new byte[256][];
  private int[] hashes = new int[keys.length];
  private int[] values = new int[keys.length];
  private int size;

  /** Extends the hash of a run by one byte. The empty run has the hash 0. */
  static int hash(int before, byte next) {
    return (before + next) * 0x9E3779B1;
  }

  int get(byte[] text, int from, int to, int hash) {
    for (int at = home(hash); keys[at] != null; at = (at + 1) & (keys.length - 1)) {
      if (hashes[at] == hash && Arrays.equals(keys[at], 0, keys[at].length, text, from, to)) {
        return values[at];
      }
    }
    return ABSENT;
  }

  /** Adds a run that is absent. */
  void put(byte[] text, int from, int to, int hash, int value) {
    if (2 * ++size > keys.length) {
      grow();
    }
    enter(Arrays.copyOfRange(text, from, to), hash, value);
  }

  private void grow() {
    byte[][] oldKeys = keys;
    int[] oldHashes = hashes;
    int[] oldValues = values;
    keys = new byte[2 * oldKeys.length][];
    hashes = new int[keys.length];
    values = new int[keys.length];
    for (int at = 0; at < oldKeys.length; at++) {
      if (oldKeys[at] != null) {
        enter(oldKeys[at], oldHashes[at], oldValues[at]);
      }
    }
  }

  private void enter(byte[] key, int hash, int value) {
    int at = home(hash);
    while (keys[at] != null) {
      at = (at + 1) & (keys.length - 1);
    }
    keys[at] = key;
    hashes[at] = hash;
    values[at] = value;
  }

  /** The high bits are the well mixed ones. */
  private int home(int hash) {
    return hash >>> Integer.numberOfLeadingZeros(keys.length - 1);
  }
}
