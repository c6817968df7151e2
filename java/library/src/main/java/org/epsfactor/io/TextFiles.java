package org.epsfactor.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.epsfactor.error.InvalidInputException;

/** The one place where input becomes text: it unzips, decodes, and makes line ends plain. */
public final class TextFiles {
  /** No file that is read whole is this long, unless it is the wrong file. */
  private static final int LONGEST = 1 << 30;

  private TextFiles() {}

  public static String read(Path file) {
    StringBuilder text = new StringBuilder();
    forEachLine(
        file,
        (line, number) -> {
          if (text.length() > LONGEST - line.length()) {
            throw new InvalidInputException("the file is longer than the limit of 2^30 characters");
          }
          text.append(line).append('\n');
        });
    return text.toString();
  }

  /** Takes a line, without its end, and its number from one. */
  public interface LineHandler {
    void accept(String line, int number);
  }

  /** Streams a file. A fault, the handler's too, is reported with the file and the line. */
  public static void forEachLine(Path file, LineHandler handler) {
    int number = 0;
    try (InputStream raw = Files.newInputStream(file);
        BufferedReader reader = decode(raw)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        handler.accept(line, ++number);
      }
    } catch (InvalidInputException e) {
      throw e.at(file + ":" + number);
    } catch (IOException e) {
      throw new InvalidInputException(
          file + ": " + (Files.isDirectory(file) ? "this is a folder, not a file" : describe(e)));
    }
  }

  /** The cause of a failed file operation, in words. */
  public static String describe(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    if (e instanceof EOFException || e instanceof ZipException) {
      return "the compressed file is cut short or damaged";
    }
    return e instanceof FileSystemException system && system.getReason() != null
        ? system.getReason()
        : String.valueOf(e.getMessage());
  }

  /**
   * Bytes that are no UTF-8 become U+FFFD: harmless in a comment, and refused by name anywhere
   * else.
   */
  private static BufferedReader decode(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    int start = peek(in);
    if (start >>> 16 == 0x1f8b) {
      in = new BufferedInputStream(new GZIPInputStream(in, 1 << 16));
      start = peek(in);
    }
    Charset charset = StandardCharsets.UTF_8;
    if (start == 0xfffe0000 || start == 0xfeff) {
      charset = Charset.forName("UTF-32");
    } else if (start >>> 16 == 0xfffe || ((start & 0x00ff00ff) == 0 && start != 0)) {
      charset = StandardCharsets.UTF_16LE;
    } else if (start >>> 16 == 0xfeff || ((start & 0xff00ff00) == 0 && start != 0)) {
      charset = StandardCharsets.UTF_16BE;
    }
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset), 1 << 16);
    do {
      reader.mark(1);
    } while (reader.read() == 0xfeff);
    reader.reset();
    return reader;
  }

  /** The first four bytes, padded with blanks. */
  private static int peek(InputStream in) throws IOException {
    byte[] bytes = {' ', ' ', ' ', ' '};
    in.mark(bytes.length);
    in.readNBytes(bytes, 0, bytes.length);
    in.reset();
    return ByteBuffer.wrap(bytes).getInt();
  }
}
