package org.epsfactor.flint;

import com.sun.jna.Pointer;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A program's code in native memory. It can take a gigabyte, so all its replayers read one copy,
 * whatever their thread and prime. The last of them frees it.
 */
final class SharedCode {
  private static final IdentityHashMap<int[], SharedCode> OPEN = new IdentityHashMap<>();

  private final int[] code;
  private int users;
  private @Nullable Handle copy;

  private SharedCode(int[] code) {
    this.code = code;
  }

  /** Each call needs one {@link #release}. */
  static SharedCode acquire(int[] code) {
    synchronized (OPEN) {
      SharedCode shared = OPEN.computeIfAbsent(code, SharedCode::new);
      shared.users++;
      return shared;
    }
  }

  /** The first caller makes the copy, and only the callers for this code wait for it. */
  synchronized Pointer pointer() {
    if (copy == null) {
      Handle fresh = new Handle(Flint.codeNew(code.length), Flint::free);
      fresh.get().write(0, code, 0, code.length);
      copy = fresh;
    }
    return copy.get();
  }

  void release() {
    synchronized (OPEN) {
      if (--users > 0) {
        return;
      }
      OPEN.remove(code);
    }
    synchronized (this) {
      if (copy != null) {
        copy.close();
      }
    }
  }
}
