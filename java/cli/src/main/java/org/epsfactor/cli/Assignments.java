package org.epsfactor.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.epsfactor.error.InvalidInputException;

/** Reads the values of some variables from an option. */
final class Assignments {
  private Assignments() {}

  static Map<String, String> of(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String part : text.split(",", -1)) {
      String[] sides = part.split("=|->", 2);
      if (sides.length < 2 || values.put(sides[0].strip(), sides[1]) != null) {
        throw new InvalidInputException(
            "\""
                + text
                + "\" is not of the form x=1,y=0.5 with each name once; a decimal comma must be a"
                + " point");
      }
    }
    return values;
  }
}
