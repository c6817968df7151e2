package org.epsfactor.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.epsfactor.epsform.Shortfall;
import org.epsfactor.io.json.Json;
import org.epsfactor.io.json.Node;

/** Sorts a certified result by what its result.json says of its dlog form and its shortfalls. */
final class Judge {
  /** How a family fares, with the heading of its column. */
  enum Verdict {
    GOOD("good"),
    NEEDLESS_FUNCTIONS("needless functions"),
    NO_DLOG("not in dlog form"),
    HIGHER_POLES("higher poles"),
    SLOW("slow"),
    FAILED("failed");

    final String words;

    Verdict(String words) {
      this.words = words;
    }
  }

  private Judge() {}

  /** A family that is known to be polylogarithmic needs no transcendental function at all. */
  static Verdict of(Path file, boolean isPolylogarithmic) {
    Node result = Json.read(file);
    if (list(result, "functions").stream().allMatch(one -> one.find("derivatives").isEmpty())) {
      boolean hasEquation =
          !list(result, "masters").isEmpty() && !list(result, "kinematics").isEmpty();
      return hasEquation && result.find("dlog").isEmpty() ? Verdict.NO_DLOG : Verdict.GOOD;
    }
    List<String> kinds = result.itemsAt("shortfalls", one -> one.textAt("kind"));
    if (isPolylogarithmic || kinds.contains(Shortfall.Kind.LOGARITHMS.key())) {
      return Verdict.NEEDLESS_FUNCTIONS;
    }
    return kinds.isEmpty() ? Verdict.GOOD : Verdict.HIGHER_POLES;
  }

  private static List<Node> list(Node result, String key) {
    return result.itemsAt(key, node -> node);
  }
}
