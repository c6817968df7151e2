package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people really save them give the same result. */
class OrdinaryFilesTest {
  @TempDir Path folder;

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static Stream<Arguments> variants() {
    Map<String, Function<String, byte[]>> variants = new LinkedHashMap<>();
    variants.put("byte-order mark", text -> utf8("\ufeff" + text));
    variants.put("UTF-16LE", text -> ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE));
    variants.put("UTF-16BE", text -> text.getBytes(StandardCharsets.UTF_16));
    variants.put("UTF-16 without a mark", text -> text.getBytes(StandardCharsets.UTF_16LE));
    variants.put(
        "Latin-1 in a comment",
        text ->
            (text.startsWith("(*") ? "(* Møller *)\n" + text : "# Møller\n" + text)
                .getBytes(StandardCharsets.ISO_8859_1));
    variants.put("CRLF", text -> utf8(text.replace("\n", "\r\n")));
    variants.put("CR", text -> utf8(text.replace("\n", "\r")));
    variants.put("tabs", text -> utf8(text.replace("  ", "\t").replace(", ", ",\t")));
    variants.put("no final newline", text -> utf8(text.strip()));
    variants.put("unquoted", text -> utf8(text.replace("\"", "")));
    variants.put("Unicode minus", text -> utf8(text.replaceAll("-(?! )", "−")));
    variants.put("**", text -> utf8(text.replace("^", "**")));
    variants.put(
        "a blank for a product", text -> utf8(text.replaceAll("(?<=\\w)\\*(?=[\\w(])", " ")));
    Stream.of("ε", "ep", "\\[Epsilon]")
        .forEach(spelling -> variants.put(spelling, text -> utf8(text.replace("eps", spelling))));
    return variants.entrySet().stream()
        .map(variant -> Arguments.of(variant.getKey(), variant.getValue()));
  }

  private List<String> results(String name, Function<String, byte[]> save) throws IOException {
    Path in = Files.createDirectories(folder.resolve(name));
    for (String file :
        List.of(
            "sunrise.yaml",
            "families/kite/integralfamilies.yaml",
            "families/kite/kinematics.yaml",
            "kite.integrals",
            "bubble.kira",
            "bubble.targets",
            "legendre.m")) {
      String text = Support.read(Support.ROOT.resolve("examples/" + file));
      Files.write(in.resolve(Path.of(file).getFileName()), save.apply(text));
    }
    Support.cli("factorise", in.resolve("sunrise.yaml"), "--out", in.resolve("a")).ok();
    Support.cli("reduce", in, "--integrals", in.resolve("kite.integrals"), "--out", in.resolve("b"))
        .ok();
    Support.cli(
            "solve",
            in.resolve("bubble.kira"),
            "--targets",
            in.resolve("bubble.targets"),
            "--out",
            in.resolve("c"))
        .ok();
    Support.cli("rotate", in.resolve("legendre.m"), "--kinematics", "x", "--out", in.resolve("d"))
        .ok();
    return Stream.of("a/result.json", "b/reduction.m", "c/reduction.m", "d/result.json")
        .map(file -> Support.read(in.resolve(file)))
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("variants")
  void everyReaderGivesTheSameResult(String name, Function<String, byte[]> save)
      throws IOException {
    assertThat(results("saved", save)).isEqualTo(results("plain", OrdinaryFilesTest::utf8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "tr_TR.UTF-8"})
  void pathsWithSpacesAndAccentsWorkUnderAnyLocale(String locale) throws Exception {
    // The shell makes the name, since this JVM's own locale may not be able to.
    String script =
        "d=$(printf 'M\\303\\270ller box'); mkdir \"$d\" && cp \"$2\" \"$d/t.yaml\" && \"$1\""
            + " factorise \"$d/t.yaml\" --backend SCALAR --out \"$d/out\" && mv \"$d/out\" out &&"
            + " rm -r \"$d\"";
    ProcessBuilder shell = Support.launcher().directory(folder.toFile());
    shell.command(
        "sh", "-c", script, "sh", shell.command().get(0), Support.example("sunrise").toString());
    shell
        .environment()
        .putAll(
            Map.of(
                "LC_ALL", locale, "EPSFACTOR_JAVA_OPTS", "-Duser.language=tr -Duser.country=TR"));
    Support.process(shell).ok();
    Support.cli("factorise", Support.example("sunrise"), "--out", folder).ok();
    for (String file : List.of("result.json", "report.html")) {
      assertThat(folder.resolve("out").resolve(file)).hasSameBinaryContentAs(folder.resolve(file));
    }
  }
}
