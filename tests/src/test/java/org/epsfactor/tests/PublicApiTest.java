package org.epsfactor.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the public signatures and the commands' options against a stored list. A line of that list
 * may never go or change, since programs rely on it. A new one is added by hand, which keeps the
 * surface deliberate.
 */
class PublicApiTest {
  private static final Path LIST = Support.ROOT.resolve("tests/src/test/resources/public-api.txt");

  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  ");
  private static final Pattern OPTION = Pattern.compile("(?m)^ +(?:-\\w, )?(--[a-z-]+=?)");

  @Test
  void theSurfaceIsTheStoredOne() {
    List<String> stored =
        Support.read(LIST)
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .toList();
    assertThat(surface()).containsExactlyInAnyOrderElementsOf(stored);
  }

  static SortedSet<String> surface() {
    SortedSet<String> lines = new TreeSet<>();
    for (JavaClass found : new ClassFileImporter().importPackages("org.epsfactor")) {
      if (List.of("org.epsfactor", "org.epsfactor.error").contains(found.getPackageName())
          && isOffered(found.reflect())) {
        signatures(found.reflect())
            .map(line -> line.replaceAll("\\b(java\\.lang|org\\.epsfactor)\\.", ""))
            .forEach(lines::add);
      }
    }
    String commands = Support.cli("--help").ok().out().replaceFirst("(?s).*Commands:", "");
    for (String command : matches(COMMAND, commands)) {
      matches(OPTION, Support.cli(command, "--help").ok().out())
          .forEach(option -> lines.add("epsfactor " + command + " " + option));
    }
    return lines;
  }

  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static boolean isOffered(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(parent -> parent != Object.class)
            .map(parent -> type.getName() + " is a " + parent.getName());
    return Stream.of(
            Stream.of(type.toGenericString()),
            parents,
            Stream.of(type.getDeclaredConstructors())
                .filter(PublicApiTest::isVisible)
                .map(made -> made.toGenericString()),
            Stream.of(type.getDeclaredMethods())
                .filter(PublicApiTest::isVisible)
                .map(method -> method.toGenericString()),
            Stream.of(type.getDeclaredFields())
                .filter(PublicApiTest::isVisible)
                .map(field -> field.toGenericString()))
        .flatMap(Function.identity());
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic()
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }
}
