package org.epsfactor.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Typesets formulae, in MathML or in LaTeX. Neither breaks a long formula into lines, so it is cut
 * into pieces between which a line may end. A quotient that is too wide for a line is written with
 * a slash.
 */
enum Notation {
  MATHML {
    @Override
    String digits(String digits) {
      return "<mn>" + digits + "</mn>";
    }

    @Override
    String operator(String sign) {
      return "<mo"
          + ("()".contains(sign) ? " stretchy=\"false\"" : " form=\"infix\"")
          + ">"
          + sign.replace('-', '−')
          + "</mo>";
    }

    @Override
    String symbol(String base, String index) {
      String letter = "<mi>" + text(GREEK.getOrDefault(base, base)) + "</mi>";
      return index.isEmpty()
          ? letter
          : "<msub>" + letter + "<mtext>" + text(index.replace('-', '−')) + "</mtext></msub>";
    }

    @Override
    String power(String base, int exponent) {
      String raised = digits(String.valueOf(exponent).replace('-', '−'));
      // The power of a symbol stands right above its index.
      return base.startsWith("<msub>")
          ? base.replace("<msub>", "<msubsup>").replace("</msub>", raised + "</msubsup>")
          : "<msup><mrow>" + base + "</mrow>" + raised + "</msup>";
    }

    @Override
    String large(String bracket) {
      return "<mrow><mo minsize=\"1.8em\" maxsize=\"1.8em\">" + bracket + "</mo></mrow>";
    }

    @Override
    String fraction(String above, String below) {
      return "<mfrac><mrow>" + above + "</mrow><mrow>" + below + "</mrow></mfrac>";
    }

    @Override
    String brackets(String inside, boolean tall) {
      return tall
          ? "<mrow><mo>(</mo>" + inside + "<mo>)</mo></mrow>"
          : operator("(") + inside + operator(")");
    }

    @Override
    String gap() {
      return "<mspace width=\"0.12em\"/>";
    }

    @Override
    String words(String words) {
      return "<mtext>" + text(words) + "</mtext>";
    }

    @Override
    String matrix(List<List<String>> rows) {
      return brackets(
          rows.stream()
              .map(row -> "<mtr><mtd>" + String.join("</mtd><mtd>", row) + "</mtd></mtr>")
              .collect(Collectors.joining("", "<mtable>", "</mtable>")),
          true);
    }

    @Override
    String line(List<String> pieces) {
      return pieces.stream()
          .map(piece -> "<math displaystyle=\"true\">" + piece + "</math>")
          .collect(Collectors.joining("<wbr>"));
    }

    @Override
    String text(String text) {
      return text.replace("&", "&amp;")
          .replace("<", "&lt;")
          .replace(">", "&gt;")
          .replace("\"", "&quot;");
    }
  },

  LATEX {
    @Override
    String digits(String digits) {
      return digits;
    }

    @Override
    String operator(String sign) {
      return sign;
    }

    @Override
    String symbol(String base, String index) {
      String letter =
          COMMANDS.getOrDefault(
              base,
              isGreek(base)
                  ? "\\" + base + " "
                  : base.length() > 1 ? "\\mathit{" + text(base) + "}" : base);
      return index.isEmpty() ? letter : letter + "_{" + text(index) + "}";
    }

    @Override
    String power(String base, int exponent) {
      return base + "^{" + exponent + "}";
    }

    @Override
    String large(String bracket) {
      return "\\Big" + bracket;
    }

    @Override
    String fraction(String above, String below) {
      return "\\frac{" + above + "}{" + below + "}";
    }

    @Override
    String brackets(String inside, boolean tall) {
      return tall ? "\\left(" + inside + "\\right)" : "(" + inside + ")";
    }

    @Override
    String gap() {
      return " ";
    }

    @Override
    String words(String words) {
      return "\\text{" + text(words) + "}";
    }

    @Override
    String matrix(List<List<String>> rows) {
      return rows.stream()
          .map(row -> String.join(" & ", row))
          .collect(Collectors.joining(" \\\\[2pt]\n", "\\begin{pmatrix}\n", "\n\\end{pmatrix}"));
    }

    @Override
    String line(List<String> pieces) {
      return "$\\displaystyle " + String.join("\\allowbreak\n", pieces) + "$";
    }

    /**
     * A character that TeX could take for a command, or lacks in its fonts, goes by its number or
     * as a question mark.
     */
    @Override
    String text(String text) {
      return text.codePoints()
          .mapToObj(
              c ->
                  c < ' ' || c > '~'
                      ? "?"
                      : "\\{}$&#^_%~<>|\"".indexOf(c) >= 0
                          ? "\\texttt{\\char" + c + "}"
                          : Character.toString(c))
          .collect(Collectors.joining());
    }
  };

  /** The widest piece, in characters. */
  static final int WIDEST = 64;

  private static final Map<String, String> GREEK =
      Map.ofEntries(
          Map.entry("eps", "ε"),
          Map.entry("alpha", "α"),
          Map.entry("beta", "β"),
          Map.entry("gamma", "γ"),
          Map.entry("delta", "δ"),
          Map.entry("eta", "η"),
          Map.entry("theta", "θ"),
          Map.entry("lambda", "λ"),
          Map.entry("mu", "μ"),
          Map.entry("nu", "ν"),
          Map.entry("rho", "ρ"),
          Map.entry("sigma", "σ"),
          Map.entry("tau", "τ"),
          Map.entry("xi", "ξ"),
          Map.entry("omega", "ω"),
          Map.entry("Psi", "Ψ"),
          Map.entry("Delta", "Δ"),
          Map.entry("partial", "∂"));

  private static final Map<String, String> COMMANDS =
      Map.of("eps", "\\varepsilon ", "Ã", "\\tilde{A}", "dlog", "\\mathrm{d}\\!\\log ");

  static boolean isGreek(String name) {
    return GREEK.containsKey(name);
  }

  abstract String digits(String digits);

  abstract String operator(String sign);

  abstract String symbol(String base, String index);

  abstract String power(String base, int exponent);

  abstract String fraction(String above, String below);

  abstract String brackets(String inside, boolean tall);

  /** A bracket or a slash that spans several pieces. */
  abstract String large(String bracket);

  /** What stands between two factors. */
  abstract String gap();

  abstract String words(String words);

  abstract String matrix(List<List<String>> rows);

  /** The pieces of one formula, joined so that a line may end between any two. */
  abstract String line(List<String> pieces);

  /** Plain text, which may come from a user. */
  abstract String text(String text);

  /** A formula in one piece. */
  String whole(Expr expr) {
    if (expr instanceof Expr.Digits digits) {
      return digits(digits.digits());
    }
    if (expr instanceof Expr.Symbol symbol) {
      return symbol(symbol.base(), symbol.index());
    }
    if (expr instanceof Expr.Omitted omitted) {
      return words("[" + omitted.characters() + " characters in result.json]");
    }
    if (expr instanceof Expr.Power power) {
      return power(
          power.base() instanceof Expr.Symbol ? whole(power.base()) : bracketed(power.base()),
          power.exponent());
    }
    List<Expr.Term> terms = terms(expr);
    return IntStream.range(0, terms.size())
        .mapToObj(k -> sign(terms.get(k), k) + unsigned(terms.get(k)))
        .collect(Collectors.joining());
  }

  private static List<Expr.Term> terms(Expr expr) {
    return expr instanceof Expr.Sum sum ? sum.terms() : List.of(Expr.Term.of(expr));
  }

  private String sign(Expr.Term term, int place) {
    return place > 0
        ? operator(term.negative() ? "-" : "+")
        : term.negative() ? digits(this == MATHML ? "−" : "-") : "";
  }

  private String unsigned(Expr.Term term) {
    return term.below().isEmpty()
        ? product(term.above(), true)
        : fraction(product(term.above(), false), product(term.below(), false));
  }

  private String product(List<Expr> factors, boolean alwaysBrackets) {
    if (factors.isEmpty() || (factors.size() == 1 && !alwaysBrackets)) {
      return factors.isEmpty() ? digits("1") : whole(factors.get(0));
    }
    return factors.stream()
        .map(factor -> factor instanceof Expr.Sum ? bracketed(factor) : whole(factor))
        .collect(Collectors.joining(gap()));
  }

  private String bracketed(Expr expr) {
    return brackets(whole(expr), terms(expr).stream().anyMatch(term -> !term.below().isEmpty()));
  }

  /** A formula in pieces. */
  List<String> pieces(Expr expr) {
    List<String> pieces = new ArrayList<>();
    List<Expr.Term> terms = terms(expr);
    for (int k = 0; k < terms.size(); k++) {
      Expr.Term term = terms.get(k);
      List<String> own =
          new ArrayList<>(term.width() <= WIDEST ? List.of(unsigned(term)) : pieces(term.above()));
      if (term.width() > WIDEST && !term.below().isEmpty()) {
        own.addAll(enclosed(large("/") + large("("), pieces(term.below()), large(")")));
      }
      pieces.addAll(enclosed(sign(term, k), own, ""));
    }
    return pieces;
  }

  private List<String> pieces(List<Expr> factors) {
    List<String> pieces = new ArrayList<>();
    for (Expr factor : factors) {
      if (factor.width() > WIDEST && factor instanceof Expr.Power power) {
        pieces.addAll(
            enclosed(large("("), pieces(power.base()), power(large(")"), power.exponent())));
      } else if (factor.width() > WIDEST && factor instanceof Expr.Sum) {
        pieces.addAll(enclosed(large("("), pieces(factor), large(")")));
      } else {
        pieces.add(product(List.of(factor), true) + gap());
      }
    }
    return pieces.isEmpty() ? List.of(digits("1")) : pieces;
  }

  private static List<String> enclosed(String before, List<String> pieces, String after) {
    List<String> joined = new ArrayList<>(pieces);
    joined.set(0, before + joined.get(0));
    joined.set(joined.size() - 1, joined.get(joined.size() - 1) + after);
    return joined;
  }
}
