package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An error is planted in every part of a result or a table, and must be caught. */
class VerifyTest {
  @TempDir static Path results;
  @TempDir Path folder;

  @BeforeAll
  static void factorise() {
    for (String family : List.of("sunrise", "double-box")) {
      Support.cli("factorise", Support.family(family), "--out", results.resolve(family)).ok();
      Support.cli(
              "factorise",
              Support.family(family),
              "--compact",
              "--out",
              results.resolve("compact-" + family))
          .ok();
    }
    Support.cli("factorise", Support.example("sector79"), "--out", results.resolve("twist")).ok();
    Support.cli("factorise", Support.family("sunrise"), "--cut", "--out", results.resolve("cut"))
        .ok();
  }

  /** A result with one value replaced; a % stands for the old one. */
  private Path planted(String name, String pointer, String value) {
    JsonNode root = Support.json(results.resolve(name + "/result.json"));
    JsonPointer place = JsonPointer.compile(pointer);
    assertThat(root.at(place).isValueNode()).as(pointer).isTrue();
    TextNode text = TextNode.valueOf(value.replace("%", root.at(place).asText()));
    if (root.at(place.head()) instanceof ArrayNode list) {
      list.set(place.last().getMatchingIndex(), text);
    } else {
      ((ObjectNode) root.at(place.head())).set(place.last().getMatchingProperty(), text);
    }
    return Support.write(folder.resolve("result.json"), root.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sunrise", "double-box", "twist", "cut", "compact-sunrise", "compact-double-box"})
  void aTrueResultPasses(String name) {
    assertThat(Support.cli("verify", results.resolve(name)).ok().out())
        .contains("verified", "against the identities");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "double-box|/masters/7/integrals/0/coefficient|2*(%)|fails",
        "sunrise|/masters/1/integrals/0/indices/0|3|fails",
        "double-box|/r1/7/7|%+1|R1",
        "double-box|/laporta/7/0|2|R1",
        "double-box|/dimension|6-2*eps|relations",
        "double-box|/letters/0|s-7|letters lack",
        "sunrise|/letters/2|s|letters lack",
        "double-box|/propagators/0|%-1|the sector has",
        "double-box|/scalar_products/0/1|%+1|the sector has",
        "double-box|/sector|126|but the sector has",
        "double-box|/cut|true|not cut",
        "double-box|/sectors/0/masters|2|numbers of masters",
        "double-box|/connection/s/7/0|%+1|A R - dR",
        "double-box|/rotation/7/7|%+1|A R - dR",
        "double-box|/factorised/s/7/7|%+1/s|dlog form",
        "double-box|/dlog/0/letter|s+5|dlog form",
        "double-box|/dlog/0/matrix/7/7|%+1|dlog form",
        "double-box|/dlog/0/parity|odd|should be even",
        "double-box|/K/7/integrals/0/coefficient|2*(%)|R K is not J",
        "sunrise|/functions/0/derivatives/s|2*(%)|fails",
        "sunrise|/forms/0/components/s|2*(%)|not the dlog of its letter",
        "sunrise|/forms/3/components/s|2*(%)|one-forms",
        "sunrise|/intersections/0/J/0/1|2*(%)|intersection matrix",
        "sunrise|/geometries/0/kind|K3 surface|should be elliptic curve",
        "sunrise|/geometries/0/picard_fuchs/s/0|%+1|Picard-Fuchs",
        "sunrise|/geometries/0/system/s/0/1|2*(%)|system of its geometry",
        "compact-double-box|/K/7/integrals/0/coefficient|2*(%)|dK is not eps A~ K",
        "compact-double-box|/K/0/integrals/0/coefficient|0|dependent",
        "compact-double-box|/K/7/integrals/0/indices/0|2|dK is not eps A~ K",
        "compact-double-box|/dlog/0/matrix/7/7|%+1|in rows [8]",
        "compact-double-box|/dlog/0/matrix/7/7|s|dlog form",
        "compact-double-box|/dlog/0/letter|s+5|letters lack",
        "compact-double-box|/dlog/0/letter|0|a letter is zero",
        "compact-double-box|/letters/0|s-7|letters lack",
        "compact-double-box|/laporta/0/2|0|Laporta masters",
        "compact-double-box|/dimension|6-2*eps|dK is not eps A~ K",
        "compact-double-box|/sector|126|but the sector has",
        "compact-sunrise|/functions/0/derivatives/s|2*(%)|fails",
        "compact-sunrise|/forms/3/components/s|2*(%)|dK is not eps A~ K",
        "compact-sunrise|/geometries/0/picard_fuchs/s/0|%+1|Picard-Fuchs",
        "twist|/geometries/0/j|%+1|invariant of its curve",
        "twist|/masters/1/terms/0/numerator|%+1|relations",
        "twist|/twist/0/polynomial|%+1|relations",
        "twist|/twist/1/exponent|-1/2-2*eps|relations"
      })
  void aPlantedErrorIsCaught(String name, String pointer, String value, String claim) {
    Support.cli("verify", planted(name, pointer, value)).refused("damaged", claim);
  }

  @ParameterizedTest
  @CsvSource({
    "double-box,2,just if its key 'compact'",
    "compact-double-box,1,just if its key 'compact'",
    "double-box,3,update epsfactor"
  })
  void aWrongFormatIsRefused(String name, String format, String cause) {
    Support.cli("verify", planted(name, "/format", format)).refused(cause);
  }

  @ParameterizedTest
  @CsvSource({"s+eps,unknown name 'eps'", "(s+1)^9999,past the limit", "1/(s-s),division by zero"})
  void aBadLetterOfACompactResultIsRefused(String letter, String cause) {
    Support.cli("verify", planted("compact-double-box", "/dlog/0/letter", letter))
        .refused("result.json", cause);
  }

  @Test
  void evaluateRefusesADamagedResultToo() {
    Support.cli(
            "evaluate",
            planted("double-box", "/r1/7/7", "%+1"),
            "--from",
            "s=1",
            "--to",
            "s=2",
            "--out",
            folder)
        .refused("damaged");
  }

  @Test
  void anOlderResultSaysWhatItLacksOrTakesItsFamily() {
    ObjectNode root = (ObjectNode) Support.json(results.resolve("double-box/result.json"));
    root.remove(List.of("top_sectors", "zero_sectors", "magic_relations"));
    Path file = Support.write(folder.resolve("result.json"), root.toString());
    assertThat(Support.cli("verify", file).ok().out())
        .containsPattern("(?m)^checked .*identities of the family");
    root.remove("propagators");
    root.put("dimension", "2-2*eps");
    assertThat(Support.cli("verify", Support.write(file, root.toString())).ok().out())
        .containsPattern("not checked .*--config");
    Support.cli("verify", file, "--config", Support.family("double-box")).refused("damaged");
    Support.cli("verify", results.resolve("double-box"), "--config", Support.family("double-box"))
        .ok();
  }

  @Test
  void anOlderResultMayRestOnZeroSectorsThatItDoesNotState() {
    Path config =
        Support.write(
            folder.resolve("triangle.m"),
            "Internal = {k}; External = {p, q}; Propagators = {k^2-1, (k+p)^2-2, (k+q)^2-3};"
                + " Replacements = {p^2 -> s, q^2 -> 5, p q -> 7}; RESTRICTIONS = {{1,-1,-1}};");
    Support.cli("factorise", config, "--out", folder).ok();
    Support.cli("verify", folder).ok();
    Support.cli("evaluate", folder, "--at", "s=1", "--out", folder)
        .refused("declared zero but has a scale");
    ObjectNode root = (ObjectNode) Support.json(folder.resolve("result.json"));
    assertThat(root.get("zero_sectors")).isNotEmpty();
    root.remove(List.of("top_sectors", "zero_sectors", "magic_relations"));
    Support.cli("verify", Support.write(folder.resolve("result.json"), root.toString())).ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--at s=3/7", "--at s=3,d=5/3 --prime 1000003", "--restore-mass"})
  void aTableIsCheckedAgainstItsFamily(String options) {
    Path preferred = Support.write(folder.resolve("preferred"), "sunrise[1,1,1,0,0]*(d-2)\n");
    Path amplitudes =
        Support.write(
            folder.resolve("sums.m"), "{amp -> s sunrise[2,1,1,0,0] + sunrise[3,1,1,0,0]}");
    Function<List<Object>, Support.Run> run =
        words ->
            Support.cli(
                Stream.of(
                        words.stream(),
                        Stream.of("--preferred", preferred, "--amplitudes", amplitudes),
                        Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
                    .flatMap(Function.identity())
                    .toArray());
    run.apply(
            List.of(
                "reduce",
                Support.family("sunrise"),
                "--integrals",
                Support.write(folder.resolve("list"), "sunrise[2,2,1,0,0]"),
                "--out",
                folder))
        .ok();
    assertThat(
            run.apply(List.of("verify", folder, "--config", Support.family("sunrise"))).ok().out())
        .contains("all 2 rules");
    Path table = folder.resolve("reduction.m");
    Support.write(table, Support.read(table).replaceFirst("\\]\\*\\(", "]*(1+"));
    run.apply(List.of("verify", table, "--config", Support.family("sunrise")))
        .refused("the rule of sunrise[2,2,1,0,0] does not follow");
  }

  @Test
  void aTableIsCheckedAgainstItsSystem() {
    Path system = Support.ROOT.resolve("examples/bubble.kira");
    Support.cli(
            "solve",
            system,
            "--targets",
            Support.ROOT.resolve("examples/bubble.targets"),
            "--format",
            "kira",
            "--out",
            folder)
        .ok();
    Support.cli("verify", folder.resolve("reduction.kira"), "--system", system).ok();
    Support.cli("verify", folder).refused("--config or --system");
    Path table = folder.resolve("reduction.m");
    Support.cli(
            "verify",
            Support.write(table, Support.read(table).replaceFirst("\\]\\*\\(", "]*(1+")),
            "--system",
            system)
        .refused("does not follow");
    Support.cli("verify", Support.write(table, ""), "--system", system).refused("no rule");
    Support.write(table, "{bubble[2,1] -> 0, bubble[2,1] -> + bubble[1,1]*(d)}");
    Support.cli("verify", table, "--system", system).refused("two different rules");
  }
}
