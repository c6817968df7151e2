package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
import org.epsfactor.family.IntegralSum;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Program;
import org.epsfactor.reconstruct.Reconstruction;
import org.epsfactor.result.Equation;
import org.epsfactor.result.TextMatrix;
import org.epsfactor.rotation.BlockCompletion;
import org.epsfactor.rotation.Certificate;
import org.epsfactor.rotation.Compatibility;
import org.epsfactor.rotation.Gauge;
import org.epsfactor.rotation.LaurentConnection;
import org.epsfactor.rotation.WholeRotation;
import org.epsfactor.twist.Exponent;

/** The job for a Feynman family, whole or on a maximal cut. */
public final class FamilyBasis implements Basis {
  private final Family family;
  private final Ring ring;
  private final List<List<Integer>> blocks = new ArrayList<>();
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
    for (SectorSearch search : found.sectors()) {
      int start = blocks.stream().mapToInt(List::size).sum();
      blocks.add(IntStream.range(start, start + search.masters().size()).boxed().toList());
    }
    FamilyConnection first =
        new FamilyConnection(
            learner,
            found.laporta(),
            found.all().stream().map(PreImages.Master::sum).toList(),
            job);
    masters = completed(found, first, job);
    boolean completed = !masters.equals(found.all());
    connection =
        completed
            ? new FamilyConnection(
                learner, found.laporta(), masters.stream().map(PreImages.Master::sum).toList(), job)
            : first;

    Map<String, Object> source = new LinkedHashMap<>();
    source.put("family", family.name());
    source.put("sector", tops.stream().reduce(0, (a, b) -> a | b));
    source.put("cut", cut);
    source.put("dimension", new Exponent(2 * dimension.a(), 2 * dimension.b()).toString());
    source.put("notes", learner.notes());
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

  /** The masters, with those of a sector that is not compatible completed. */
  private List<PreImages.Master> completed(FamilyMasters found, FamilyConnection first, Job job) {
    List<PreImages.Master> all = found.all();
    List<Integer> levels = all.stream().map(PreImages.Master::level).toList();
    Set<Tuple> faults =
        Compatibility.faults(Reconstruction.laurentRanges(first.program(), job), levels);
    IntPredicate sound =
        b ->
            faults.stream()
                .noneMatch(
                    entry ->
                        blocks.get(b).contains(entry.get(0) - 1)
                            && blocks.get(b).contains(entry.get(1) - 1));
    if (IntStream.range(0, blocks.size()).allMatch(sound)) {
      return all;
    }
    BlockCompletion completion =
        BlockCompletion.of(
            first.reconstruct(job),
            blocks,
            levels,
            sound,
            b -> "sector " + found.sectors().get(b).sector(),
            job);
    return IntStream.range(0, blocks.size())
        .boxed()
        .flatMap(
            b ->
                blocks.get(b).stream()
                    .map(
                        i -> {
                          IntegralSum sum =
                              blocks.get(b).stream()
                                  .map(
                                      j ->
                                          all.get(j)
                                              .sum()
                                              .times(completion.gauge().backward().get(i, j)))
                                  .reduce(IntegralSum.ZERO, IntegralSum::plus);
                          return sound.test(b)
                              ? all.get(i)
                              : new PreImages.Master(sum, completion.levels().get(i), Map.of());
                        })
                    .sorted(Comparator.comparingInt(PreImages.Master::level)))
        .toList();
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
