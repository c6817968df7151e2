package org.epsfactor.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Writes a text to a file in UTF-8. A long one goes to the disk on other threads, while its rest is
 * made. Each string is encoded at once, which is several times quicker than through an array of
 * chars, so no write may split a character.
 */
final class DiskWriter extends Writer {
  private static final int BLOCK = 1 << 18;

  /** The blocks that may wait for the disk. */
  private static final int WAITING = 32;

  /** The disk is set to work after this many blocks, so that little is left to do at the end. */
  private static final int STRETCH = 128;

  private final FileChannel channel;

  /** One thread writes the blocks in turn, and one waits for the disk. A short text starts none. */
  private final ExecutorService writing = Executors.newSingleThreadExecutor(DiskWriter::daemon);

  private final ExecutorService forcing = Executors.newSingleThreadExecutor(DiskWriter::daemon);
  private final Deque<CompletableFuture<ByteBuffer>> written = new ArrayDeque<>();
  private CompletableFuture<Void> forced = CompletableFuture.completedFuture(null);
  private ByteBuffer block = ByteBuffer.allocate(BLOCK);
  private int unforced;

  /** The channel stays the caller's, to close after this writer. */
  DiskWriter(FileChannel channel) {
    this.channel = channel;
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "epsfactor-disk");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void write(String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    for (int from = 0; from < bytes.length; ) {
      int count = Math.min(bytes.length - from, block.remaining());
      block.put(bytes, from, count);
      from += count;
      if (!block.hasRemaining()) {
        handOver();
      }
    }
  }

  @Override
  public void write(char[] text, int from, int count) throws IOException {
    write(new String(text, from, count));
  }

  private void handOver() throws IOException {
    ByteBuffer full = block;
    written.add(CompletableFuture.supplyAsync(() -> drain(full), writing));
    block =
        written.size() > WAITING || written.element().isDone()
            ? await(written.remove())
            : ByteBuffer.allocate(BLOCK);
    if (++unforced >= STRETCH && forced.isDone()) {
      await(forced);
      unforced = 0;
      forced = CompletableFuture.runAsync(this::force, forcing);
    }
  }

  /** Writes a block, and gives it back empty. */
  private ByteBuffer drain(ByteBuffer bytes) {
    try {
      bytes.flip();
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
      return bytes.clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void force() {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A system reports a failed write only once, so no step's fault may be lost. */
  private static <T> T await(CompletableFuture<T> step) throws IOException {
    try {
      return step.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof UncheckedIOException fault
          ? fault.getCause()
          : new IOException(e);
    }
  }

  /** Hands all the text so far to the system. */
  @Override
  public void flush() throws IOException {
    while (!written.isEmpty()) {
      await(written.remove());
    }
    await(forced);
    try {
      drain(block);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Gives up what has not been flushed. */
  @Override
  public void close() {
    writing.shutdownNow();
    forcing.shutdownNow();
  }
}
