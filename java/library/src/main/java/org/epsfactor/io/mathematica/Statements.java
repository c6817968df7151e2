package org.epsfactor.io.mathematica;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.error.InvalidInputException;

/**
 * Cuts a Mathematica script into its statements, and parses one on request. So a statement that is
 * beyond this parser does no harm until something needs it.
 */
final class Statements {
  private static final int DEEPEST = 200;

  private static final Pattern TOKEN =
      Pattern.compile(
          "\\(\\*|\"(?:[^\"\\\\]++|\\\\.)*+\"|<<[^\\n"
              + ";]*|(?:[A-Za-z$][\\w$]*+`|\\\\\\[\\w+\\]|[\\p{L}$][\\p{L}\\w$]*+)++|\\d+\\.?\\d*|\\.\\d+|#\\d?|//\\.|:=|->|:>|/\\.|/@|//|\\n"
              + "|[^\\s\\p{Z}]",
          Pattern.DOTALL);

  /** An infix operator: how tightly it binds to its left and to its right, and its head. */
  private record Operator(int left, int right, String head) {}

  private static final Operator PRODUCT = new Operator(400, 400, "Times");

  private static final Map<String, Operator> OPERATORS =
      Map.ofEntries(
          Map.entry(";", new Operator(10, 10, "CompoundExpression")),
          Map.entry("=", new Operator(40, 39, "Set")),
          Map.entry(":=", new Operator(40, 39, "Set")),
          Map.entry("//", new Operator(70, 70, "")),
          Map.entry("&", new Operator(90, 0, "Function")),
          Map.entry("/.", new Operator(110, 110, "ReplaceAll")),
          Map.entry("//.", new Operator(110, 110, "ReplaceRepeated")),
          Map.entry("->", new Operator(120, 119, "Rule")),
          Map.entry(":>", new Operator(120, 119, "Rule")),
          Map.entry("+", new Operator(310, 310, "Plus")),
          Map.entry("-", new Operator(310, 310, "Plus")),
          Map.entry("*", PRODUCT),
          Map.entry("/", new Operator(400, 470, "Times")),
          Map.entry(".", new Operator(490, 490, "Times")),
          Map.entry("^", new Operator(590, 479, "Power")),
          Map.entry("/@", new Operator(620, 619, "Map")),
          Map.entry("@", new Operator(640, 639, "")));

  private static final Term MINUS_ONE = Term.atom(Term.Kind.NUMBER, "(-1)");

  /** The tokens of a statement, and its place. */
  record Statement(List<String> tokens, String place) {
    Term parse() {
      Statements parser = new Statements(tokens);
      Term term = parser.expression(0, 0);
      if (parser.at < tokens.size()) {
        throw parser.unexpected();
      }
      return term;
    }
  }

  private final List<String> tokens;
  private int at;

  private Statements(List<String> tokens) {
    this.tokens = tokens;
  }

  /**
   * A statement ends at a semicolon outside all brackets, or at a line's end if it is complete
   * there.
   */
  static List<Statement> split(String script, String source) {
    String text = script.replace("\\[Rule]", "->").replace('−', '-').replace("→", "->");
    List<Statement> statements = new ArrayList<>();
    List<String> open = new ArrayList<>();
    Matcher token = TOKEN.matcher(text);
    int line = 1;
    int first = 1;
    int depth = 0;
    for (int from = 0; token.find(from); ) {
      String word = token.group();
      int end =
          word.equals("(*") ? endOfComment(text, token.start(), source + ":" + line) : token.end();
      if (depth == 0 && (word.equals(";") || (word.equals("\n") && isComplete(open)))) {
        statements.add(new Statement(List.copyOf(open), source + ":" + first));
        open.clear();
      } else if (!word.equals("\n") && !word.equals("(*")) {
        first = open.isEmpty() ? line : first;
        depth = Math.max(0, depth + ("([{".contains(word) ? 1 : ")]}".contains(word) ? -1 : 0));
        open.add(word);
      }
      line += (int) text.substring(from, end).chars().filter(c -> c == '\n').count();
      from = end;
    }
    if (depth > 0) {
      throw new InvalidInputException(
          source + ":" + first + ": a bracket in the statement that begins here is never closed");
    }
    statements.add(new Statement(open, source + ":" + first));
    return statements.stream().filter(statement -> !statement.tokens.isEmpty()).toList();
  }

  private static boolean isComplete(List<String> open) {
    return open.isEmpty()
        || !OPERATORS.containsKey(open.get(open.size() - 1))
        || open.get(open.size() - 1).equals("&");
  }

  private static int endOfComment(String text, int start, String place) {
    for (int i = start, depth = 0; i < text.length(); i++) {
      if (text.startsWith("(*", i) || text.startsWith("*)", i)) {
        depth += text.charAt(i++) == '(' ? 1 : -1;
        if (depth == 0) {
          return i + 1;
        }
      }
    }
    throw new InvalidInputException(place + ": this comment is never closed");
  }

  private String peek() {
    return at < tokens.size() ? tokens.get(at) : "";
  }

  private InvalidInputException unexpected() {
    return new InvalidInputException(
        at < tokens.size()
            ? "'" + ExpressionParser.excerpt(peek()) + "' cannot be read here"
            : "the statement ends too early");
  }

  private static boolean beginsOperand(String token) {
    return token.matches("(?s)[\\p{L}$#\"({\\d].*|\\\\\\[.*|\\.\\d+");
  }

  /** Precedence climbing: takes all operators that bind more tightly than this. */
  private Term expression(int tighter, int depth) {
    if (depth > DEEPEST) {
      throw new InvalidInputException("brackets are nested deeper than the limit of " + DEEPEST);
    }
    Term left = operand(depth);
    for (int steps = 0; ; steps++) {
      String sign = peek();
      Operator operator = beginsOperand(sign) ? PRODUCT : OPERATORS.get(sign);
      if (operator == null || operator.left <= tighter) {
        return left;
      }
      at += beginsOperand(sign) ? 0 : 1;
      if (sign.equals("&") || (sign.equals(";") && !beginsOperand(peek()))) {
        left = Term.call(operator.head, left);
      } else {
        left =
            join(
                left,
                sign,
                operator.head,
                expression(operator.right, depth + 1 + (left.is(operator.head) ? 0 : steps)));
      }
    }
  }

  private static Term join(Term left, String sign, String head, Term right) {
    if (head.isEmpty()) {
      return sign.equals("@")
          ? Term.call(left.describe(), right)
          : Term.call(right.describe(), left);
    }
    Term second =
        sign.equals("-")
            ? Term.call("Times", MINUS_ONE, right)
            : sign.equals("/") ? Term.call("Power", right, MINUS_ONE) : right;
    boolean flat = left.is(head) && List.of("Plus", "Times", "CompoundExpression").contains(head);
    return Term.call(
        head,
        Stream.concat(flat ? left.parts().stream() : Stream.of(left), Stream.of(second)).toList());
  }

  private Term operand(int depth) {
    String token = peek();
    if (!beginsOperand(token) && !token.equals("-") && !token.equals("+")) {
      throw unexpected();
    }
    at++;
    return switch (token.charAt(0)) {
      case '-' -> Term.call("Times", MINUS_ONE, expression(480, depth + 1));
      case '+' -> expression(480, depth + 1);
      case '{' -> Term.call("List", arguments("}", depth));
      case '(' -> {
        Term inner = expression(0, depth + 1);
        expect(")");
        yield inner;
      }
      case '"' -> Term.atom(Term.Kind.STRING, token.replaceAll("(?s)^\"|\"$", ""));
      case '#' -> Term.atom(Term.Kind.SYMBOL, token.equals("#1") ? "#" : token);
      default ->
          token.matches("[.\\d]+") ? Term.atom(Term.Kind.NUMBER, token) : named(token, depth);
    };
  }

  /** A symbol or a call. A context is dropped, and a Greek letter is spelled out. */
  private Term named(String token, int depth) {
    String name = token.substring(token.lastIndexOf('`') + 1).replaceAll("\\\\\\[(\\w+)\\]", "$1");
    if (!peek().equals("[")) {
      return Term.atom(Term.Kind.SYMBOL, name);
    }
    at++;
    return Term.call(name, arguments("]", depth));
  }

  private List<Term> arguments(String close, int depth) {
    List<Term> all = new ArrayList<>();
    while (!peek().equals(close)) {
      // A blank stands only in patterns, such as LiteRed's of the sectors.
      if (peek().equals("_")) {
        all.add(Term.atom(Term.Kind.STRING, tokens.get(at++)));
      } else {
        all.add(expression(0, depth + 1));
      }
      if (!peek().equals(close)) {
        expect(",");
      }
    }
    at++;
    return all;
  }

  private void expect(String token) {
    if (!peek().equals(token)) {
      throw unexpected();
    }
    at++;
  }
}
