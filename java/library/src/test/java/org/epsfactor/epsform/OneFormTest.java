package org.epsfactor.epsform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epsfactor.connection.Systems.JOB;
import static org.epsfactor.connection.Systems.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epsfactor.algebra.Cell;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.Ring;
import org.epsfactor.epsform.dlog.Dlog;
import org.epsfactor.epsform.dlog.LetterForm;
import org.epsfactor.epsform.functions.Element;
import org.epsfactor.epsform.functions.Functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The letters and the shortfalls of planted one-forms, beside Legendre's periods. */
class OneFormTest {
  private final Ring ring = JOB.ring(List.of("x", "y"));
  private final Functions functions = new Functions(ring, JOB);
  private final List<Element> periods = functions.unknowns(2, Stream.of());

  OneFormTest() {
    Element slope =
        periods
            .get(0)
            .expand(of("1/(4*x*(1-x))"))
            .add(periods.get(1).expand(of("(2*x-1)/(x*(1-x))")));
    functions.define(periods.get(0), form(periods.get(1)));
    functions.define(periods.get(1), form(slope));
  }

  private Element of(String text) {
    return functions.of(read(ring, text));
  }

  private Element over(String text, String square) {
    return of(text).expand(functions.root(read(ring, square)).inverse());
  }

  private List<Element> form(Element inX) {
    return List.of(inX, functions.zero());
  }

  /** For a diagonal matrix with these entries. */
  private List<OneForm> basis(List<List<Element>> entries) {
    int size = entries.size();
    return OneForm.basis(
        OneForm.entries(
            Indices.map(
                2,
                x ->
                    Matrix.of(
                        size, size, (i, j) -> i == j ? entries.get(i).get(x) : functions.zero()))),
        functions);
  }

  private List<Shortfall> shortfalls(List<List<Element>> entries) {
    List<OneForm> forms = basis(entries);
    Factorisation result =
        new Factorisation(
            functions,
            List.of(),
            List.of(),
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            Optional.of(new PeriodData(forms, List.of(), List.of())));
    Map<Integer, String> names = new TreeMap<>();
    Indices.range(functions.size()).forEach(f -> names.put(f, "f" + (f + 1)));
    return Shortfall.of(result, names, Indices.map(forms.size(), k -> "w" + (k + 1)));
  }

  @Test
  void lettersStandAloneWhereTheFormsTellThemApart() {
    List<OneForm> forms =
        basis(List.of(form(of("(x-1)/(x*(x-4))")), form(of("2/x")), form(periods.get(0))));
    assertThat(forms)
        .extracting(form -> form.components().get(0))
        .containsExactly(of("1/x"), of("1/(x-4)"), periods.get(0));
    assertThat(forms.get(1).letter().orElseThrow().letters())
        .containsExactly(new Dlog.Letter(of("x-4"), functions.zero()));
    assertThat(forms.get(1).matrix()).isEqualTo(Map.of(new Cell(0, 0), Rational.of(3, 4)));
    assertThat(forms.get(2).letter()).isEmpty();
  }

  @Test
  void oneFormKeepsItsProductOfLetters() {
    List<OneForm> forms = basis(List.of(List.of(of("1/(x+y)-1/(2*x)"), of("1/(x+y)"))));
    LetterForm letter = forms.get(0).letter().orElseThrow();
    assertThat(forms).hasSize(1);
    assertThat(letter.letters()).extracting(Dlog.Letter::even).containsExactly(of("x+y"), of("x"));
    assertThat(letter.powers()).containsExactly(2, -1);
  }

  /** The integrals are an area cosine, an arc tangent, an arc sine and an elliptic one. */
  @ParameterizedTest
  @CsvSource({"1,x*(x-4),1", "1/(1+x^2),1,-1", "1/x,x-1,-1", "1,x^3-x,", "1/x^2,1,"})
  void aFormWithARootHasItsLetterIfItIsADlog(String text, String square, String factorSquared) {
    OneForm form =
        basis(List.of(form(over(text, square)), form(over("1/(x-7)^2", square)))).stream()
            .filter(one -> one.matrix().containsKey(new Cell(0, 0)))
            .findFirst()
            .orElseThrow();
    assertThat(form.letter().map(letter -> letter.factor().expand(letter.factor())))
        .isEqualTo(Optional.ofNullable(factorSquared).map(this::of));
    assertThat(form.components().get(0).scale(ring.constant(form.matrix().get(new Cell(0, 0)))))
        .isEqualTo(over(text, square));
  }

  @ParameterizedTest
  @CsvSource({
    "1/x,1/(y-1),1,false",
    "1,0,x*(x-4),false",
    "1,0,x^3-x,false",
    "1/x^2,0,1,true",
    "1,0,1,true",
    "1,1,x+y,true",
    "1/x,0,x*(x-4),true"
  })
  void aFormWithoutPeriodsHasSimplePoles(String x, String y, String square, boolean isHigher) {
    List<Element> withPeriod = form(periods.get(0).expand(of("1/x^2")));
    assertThat(shortfalls(List.of(withPeriod, List.of(over(x, square), over(y, square)))))
        .extracting(one -> one.kind() + " " + one.masters())
        .isEqualTo(isHigher ? List.of("HIGHER_POLES [2]") : List.of());
  }

  /** The planted letter is (a + n)/(a - n), with n^2 = y + sqrt(x). */
  @ParameterizedTest
  @CsvSource({"1,0", "x+y,0", "y,2"})
  void aFormWithANestedRootHasItsLetter(String plain, String beside) {
    Element inner = functions.root(read(ring, "x"));
    Element nested = functions.nestedRoot(of("y").add(inner));
    Element even = of(plain).add(inner.expand(of(beside)));
    Element letter = even.add(nested).expand(even.subtract(nested).inverse());
    List<Element> planted =
        Indices.map(2, x -> letter.derivative(x).expand(letter.inverse()).expand(of("3")));
    List<OneForm> forms = basis(List.of(planted, form(nested)));
    Dlog.Letter found = forms.get(0).letter().orElseThrow().letters().get(0);
    Element ratio = found.even().expand(nested).expand(found.odd().expand(even).inverse());
    assertThat(ratio.expand(ratio)).isEqualTo(functions.one());
    assertThat(forms).hasSize(2);
    assertThat(forms.get(1).letter()).isEmpty();
  }

  /**
   * With n^2 = 2 x^2 + 2 x r + 1 and r^2 = x^2 + y, the letter (2 x + n)/(2 x - n) has a zero at
   * infinity.
   */
  @Test
  void aNestedLetterMayVanishAtInfinity() {
    Element inner = functions.root(read(ring, "x^2+y"));
    Element nested = functions.nestedRoot(of("2*x^2+1").add(inner.expand(of("2*x"))));
    Element letter = of("2*x").add(nested).expand(of("2*x").subtract(nested).inverse());
    List<OneForm> forms =
        basis(List.of(Indices.map(2, x -> letter.derivative(x).expand(letter.inverse()))));
    assertThat(forms).singleElement().matches(form -> form.letter().isPresent());
  }

  @Test
  void conjugateNestedRootsHaveOneSpelling() {
    Element inner = functions.root(read(ring, "x"));
    Element first = functions.nestedRoot(of("y").add(inner));
    Element second = functions.conjugateRoot(first, of("y").subtract(inner));
    Element plain = functions.root(read(ring, "y^2-x"));
    assertThat(first.expand(second)).isEqualTo(plain);
    assertThat(plain.expand(first.inverse())).isEqualTo(second);
    Element sum = of("1").add(plain).add(first).add(second.expand(of("x")));
    assertThat(sum.expand(sum.inverse())).isEqualTo(functions.one());
  }

  @Test
  void anAbbreviationHidesNoPole() {
    Element hidden = functions.abbreviate(over("1", "x*(x-4)").add(of("1/x^2")));
    assertThat(shortfalls(List.of(form(hidden))))
        .extracting(Shortfall::kind)
        .containsExactly(Shortfall.Kind.HIGHER_POLES);
  }

  @Test
  void aFunctionWithoutPeriodsIsALogarithm() {
    List<Element> more = functions.unknowns(2, Stream.of());
    functions.define(more.get(0), form(periods.get(0)));
    functions.define(more.get(1), form(of("1/x")));
    List<Element> bad = form(more.get(1).expand(of("1/x")));
    assertThat(shortfalls(List.of(bad, form(more.get(0)), bad, bad, bad)))
        .extracting(Shortfall::describe)
        .containsExactly(
            "less than canonical in the rows of K1, K3 to K5, by functions that hold no period, and"
                + " so are mere logarithms: f4");
  }
}
