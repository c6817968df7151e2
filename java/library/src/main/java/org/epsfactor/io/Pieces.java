package org.epsfactor.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.epsfactor.runtime.Workers;

/**
 * Writes a long text in order, while its costly pieces are made on several threads. Only a few
 * megabytes of it exist at a time.
 */
public final class Pieces {
  /** Adds the pieces of a text. */
  public interface Text {
    void addTo(Pieces pieces);
  }

  /** The weight that is made at a time. */
  private static final long WINDOW = 1 << 17;

  private final Writer out;
  private final Workers workers;
  private final List<Supplier<String>> waiting = new ArrayList<>();
  private String[] made = new String[0];
  private long weight;
  private int costly;
  private final int threads;

  private Pieces(Writer out, Workers workers, int threads) {
    this.out = out;
    this.workers = workers;
    this.threads = threads;
  }

  public static Output.Content of(int threads, Text text) {
    return out -> {
      try (Workers workers = new Workers(threads)) {
        Pieces pieces = new Pieces(out, workers, threads);
        text.addTo(pieces);
        pieces.advance();
        pieces.write(pieces.made);
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
    };
  }

  public Pieces add(String piece) {
    waiting.add(() -> piece);
    return this;
  }

  /** Adds a piece of about that many words. */
  public Pieces add(long size, Supplier<String> piece) {
    waiting.add(piece);
    weight += size + 1;
    if (++costly >= 2 * threads && weight >= WINDOW * threads) {
      advance();
    }
    return this;
  }

  /** Makes the waiting pieces, and meanwhile writes those before them. */
  private void advance() {
    String[] before = made;
    String[] next = new String[waiting.size()];
    workers.forEach(
        2,
        task -> {
          if (task == 0) {
            write(before);
          } else {
            workers.forEach(next.length, k -> next[k] = waiting.get(k).get());
          }
        });
    made = next;
    waiting.clear();
    weight = 0;
    costly = 0;
  }

  private void write(String[] pieces) {
    try {
      for (String piece : pieces) {
        out.write(piece);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
