package org.epsfactor.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epsfactor.algebra.ExactValues;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.algebra.Matrix;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.baikov.Representation;
import org.epsfactor.baikov.Routing;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.family.Family;
import org.epsfactor.family.FamilyReader;
import org.epsfactor.family.FamilyText;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Program;
import org.epsfactor.result.Equation;
import org.epsfactor.result.TextMatrix;
import org.epsfactor.rotation.Certificate;
import org.epsfactor.rotation.Gauge;
import org.epsfactor.rotation.LaurentConnection;
import org.epsfactor.rotation.WholeRotation;
import org.epsfactor.twist.Exponent;

/** The job for a Feynman family, whole or on a maximal cut. */
public final class FamilyBasis implements Basis {
  private final Family family;
  private final Ring ring;
  private final List<List<Integer>> blocks;
  private final List<PreImages.Master> masters;
  private final FamilyConnection connection;
  private final Equation header;

  /**
   * The dimension is an expression in eps. The representation is "", "democratic", or lines from
   * one on, parted by commas.
   */
  public FamilyBasis(
      FamilyText text,
      List<Integer> tops,
      boolean cut,
      String dimensionText,
      String representation,
      Job job) {
    family = FamilyReader.read(text, job).cutting(cut ? tops.get(0) : 0);
    ring = family.ring().append(List.of("eps"));
    Exponent dimension = Places.at("the dimension", () -> dimension(dimensionText, job));
    RationalFunction d = dimension.in(ring).multiply(Rational.of(2));
    FamilyJob learner = new FamilyJob(family, d, job);
    Optional<Routing> chosen = routing(representation, tops.get(0), dimension);
    FamilyMasters found =
        UnluckyException.retry(() -> FamilyMasters.find(learner, tops, chosen, dimension, job));
    connection = found.connect();
    masters = found.all();
    blocks = found.blocks();
    boolean completed = found.sectors().stream().anyMatch(sector -> sector.origin().completed());
    Map<String, Object> source = new LinkedHashMap<>();
    source.put("family", family.name());
    source.put("sector", tops.stream().reduce(0, (a, b) -> a | b));
    source.put("cut", cut);
    source.put("dimension", new Exponent(2 * dimension.a(), 2 * dimension.b()).toString());
    source.put("notes", found.notes());
    Map<String, String> files =
        new TreeMap<>(
            Map.of("preferred_masters", FamilyTexts.preferredMasters(family, masters, dimension)));
    found.sectors().stream()
        .filter(search -> search.sector() == tops.get(0))
        .flatMap(search -> search.representation().stream())
        .filter(top -> top.n() > 0)
        .forEach(
            top ->
                files.put("twist.yaml", FamilyTexts.twist(family.name() + "-" + tops.get(0), top)));
    header =
        new Equation(
            family.name(),
            family.ring().names(),
            source,
            masters.stream().map(FamilyTexts::data).toList(),
            found.sectors().stream().map(SectorBasis::origin).toList(),
            completed,
            List.of(),
            files);
  }

  /** As the exponent (a + b eps)/2 with D = a + b eps. */
  private static Exponent dimension(String text, Job job) {
    RationalFunction value = new ExactValues(job.ring(List.of("eps"))).read(text);
    if (!value.poles().isEmpty()
        || value.numerator().degree() != 1
        || !value.scale().isInteger()
        || value.numerator().multiply(value.scale().numerator()).height() > 6) {
      throw new InvalidInputException(
          "\""
              + ExpressionParser.excerpt(text)
              + "\" is not a + b*eps with integers below 64 and b not zero, such as 4-2*eps");
    }
    return Exponent.of(value.multiply(Rational.of(1, 2)));
  }

  private Optional<Routing> routing(String choice, int sector, Exponent dimension) {
    if (choice.isEmpty()) {
      return Optional.empty();
    }
    if (!choice.matches("democratic|[0-9]{1,2}(,[0-9]{1,2})*")) {
      throw new InvalidInputException(
          "a representation is 'democratic', or lines such as 4,1 whose momenta are the loops,"
              + " innermost first");
    }
    Routing routing =
        choice.equals("democratic")
            ? Routing.democratic(family, sector)
            : Routing.through(
                family,
                sector,
                Stream.of(choice.split(",", -1)).map(line -> Integer.parseInt(line) - 1).toList());
    if (Representation.of(family, sector, routing, dimension).isEmpty()) {
      throw new InvalidInputException(
          "the representation '"
              + choice
              + "' of sector "
              + sector
              + " is not regulated, or has a Gram determinant that vanishes on the cut");
    }
    return Optional.of(routing);
  }

  @Override
  public Equation header() {
    return header;
  }

  @Override
  public Program program() {
    return connection.program();
  }

  @Override
  public Connected connect(Job job) {
    List<Matrix<RationalFunction>> system = connection.reconstruct(job);
    Map<Tuple, List<RationalFunction>> laporta = connection.laportaMasters(job);
    Map<String, Object> keys =
        new TreeMap<>(
            Map.of(
                "laporta",
                laporta.keySet().stream().map(Tuple::toList).toList(),
                "r1",
                laporta.values().stream()
                    .map(row -> row.stream().map(Object::toString).toList())
                    .toList()));
    Equation equation =
        header
            .with(job.map(system.size(), x -> new TextMatrix(system.get(x).toStrings())))
            .with(keys);
    Certificate.check(
        equation, (field, point, values) -> connection.certify(field, point, values, job), job);
    connection.certifyInverse(laporta);
    List<Integer> levels = masters.stream().map(PreImages.Master::level).toList();
    return new Connected(
        equation,
        later ->
            masters.isEmpty() || system.isEmpty()
                ? WholeRotation.of(
                    new LaurentConnection(family.ring(), masters.size(), new TreeMap<>()),
                    levels,
                    List.of(),
                    later)
                : WholeRotation.of(
                    system,
                    Gauge.identity(masters.size(), ring),
                    blocks,
                    levels,
                    family.ring(),
                    later));
  }
}
