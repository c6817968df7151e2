package org.epsfactor.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.epsfactor.error.ComputationException;

/**
 * Writes a set of files so that a failure leaves the earlier ones whole: all are staged, then
 * renamed.
 */
public final class Output {
  /** Writes the text of one file. */
  public interface Content {
    void write(Writer out) throws IOException;
  }

  /**
   * Encodes each string at once, which is several times quicker than through an array of chars. No
   * write may split a character.
   */
  private static final class Utf8 extends Writer {
    /**
     * The disk is set to work after this many bytes, so that little is left to wait for at the end.
     */
    private static final int STRETCH = 1 << 25;

    private final FileChannel channel;
    private final OutputStream bytes;
    private CompletableFuture<Void> forced = CompletableFuture.completedFuture(null);
    private long unforced;

    Utf8(FileChannel channel) {
      this.channel = channel;
      this.bytes = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 18);
    }

    @Override
    public void write(String text) throws IOException {
      bytes.write(text.getBytes(StandardCharsets.UTF_8));
      unforced += text.length();
      if (unforced > STRETCH && forced.isDone()) {
        awaitDisk();
        unforced = 0;
        forced = CompletableFuture.runAsync(this::force);
      }
    }

    private void force() {
      try {
        channel.force(false);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** A system reports a failed write only once, so the fault must not be lost. */
    private void awaitDisk() throws IOException {
      try {
        forced.join();
      } catch (CompletionException e) {
        throw e.getCause() instanceof UncheckedIOException fault
            ? fault.getCause()
            : new IOException(e);
      }
    }

    @Override
    public void write(char[] text, int from, int count) throws IOException {
      write(new String(text, from, count));
    }

    @Override
    public void flush() throws IOException {
      bytes.flush();
      awaitDisk();
    }

    @Override
    public void close() throws IOException {
      bytes.close();
    }
  }

  private final Map<String, Content> files = new LinkedHashMap<>();
  private final List<String> outdated = new ArrayList<>();

  public Output add(String name, Content content) {
    files.put(name, content);
    return this;
  }

  /** A file of an earlier run that the new ones make stale. */
  public Output remove(String name) {
    outdated.add(name);
    return this;
  }

  public void write(Path folder) {
    Map<Path, Path> staged = new LinkedHashMap<>();
    try {
      Files.createDirectories(folder);
      for (Map.Entry<String, Content> file : files.entrySet()) {
        Path target = folder.resolve(file.getKey());
        if (Files.isDirectory(target)) {
          throw new IOException(file.getKey() + " is a folder");
        }
        Files.createDirectories(target.toAbsolutePath().getParent());
        Path partial = target.resolveSibling("." + target.getFileName() + ".partial");
        staged.put(partial, target);
        try (FileChannel channel =
            FileChannel.open(
                partial,
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE,
                StandardOpenOption.TRUNCATE_EXISTING)) {
          Writer out = new Utf8(channel);
          file.getValue().write(out);
          out.flush();
          channel.force(false);
        }
      }
      for (Map.Entry<Path, Path> move : staged.entrySet()) {
        Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
      for (String name : outdated) {
        Files.deleteIfExists(folder.resolve(name));
      }
    } catch (IOException e) {
      throw new ComputationException(
          "cannot write into "
              + folder
              + ": "
              + TextFiles.describe(e)
              + "; free some space or choose another folder",
          e);
    } finally {
      staged.keySet().forEach(partial -> partial.toFile().delete());
    }
  }
}
