package org.epsfactor.flint;

import com.sun.jna.Pointer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A native object that is freed once, and never used after that. */
final class Handle {
  private final Consumer<Pointer> free;
  private @Nullable Pointer pointer;

  Handle(@Nullable Pointer pointer, Consumer<Pointer> free) {
    this.pointer = Flint.checked(pointer);
    this.free = free;
  }

  Pointer get() {
    if (pointer == null) {
      throw new IllegalStateException("the native object is closed");
    }
    return pointer;
  }

  void close() {
    if (pointer != null) {
      free.accept(pointer);
    }
    pointer = null;
  }
}
