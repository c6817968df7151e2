package org.epsfactor.epsform.dlog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.IntList;
import org.epsfactor.algebra.Polynomial;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.algebra.modular.Span;
import org.epsfactor.connection.line.Ray;
import org.epsfactor.engine.program.Probes;
import org.epsfactor.engine.program.Program;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.engine.reconstruct.BlackBox;
import org.epsfactor.engine.reconstruct.Fraction;
import org.epsfactor.engine.reconstruct.Reconstruction;
import org.epsfactor.engine.runtime.Job;

/**
 * Writes recorded one-forms as constant multiples of a few independent ones, and reconstructs only
 * those. They are the dlogs of known letters, and else the sums with the {@link FewestPoles}.
 *
 * <p>A form has parts, each with a rational component for each kinematic variable. Their keys stand
 * for independent factors, such as square roots. Constants may hold parameters.
 */
public final class FormSpan<K> {
  /** An independent form, and its coefficient in each given form that holds it. */
  public record Term<K>(
      Map<K, List<RationalFunction>> parts, SortedMap<Integer, RationalFunction> shares) {}

  /**
   * A form by the nodes of its parts. The node {@code value} sums their components, each with a
   * power of eps of its own. Its group is of the forms that shared keys join it to.
   */
  private record Candidate<K>(
      Map<K, Tuple> parts, int group, int value, Optional<Polynomial> letter) {}

  /** The coefficient of a form of the basis in a given one. */
  private record Share(int given, int form) {}

  private final Trace trace;
  private final Ring ring;
  private final int variables;
  private final List<Polynomial> letters;
  private final Job job;

  private final Map<K, Integer> groups = new LinkedHashMap<>();
  private final Map<K, Integer> places = new HashMap<>();

  /**
   * The ring has the kinematics, any parameters and eps, of which no form depends on the last. The
   * letters are the likely poles.
   */
  public FormSpan(Trace trace, Ring ring, int variables, List<Polynomial> letters, Job job) {
    this.trace = trace;
    this.ring = ring;
    this.variables = variables;
    this.letters =
        letters.stream()
            .filter(
                letter -> letter.degree(ring.size() - 1) == 0 && Ray.degree(letter, variables) > 0)
            .toList();
    this.job = job;
  }

  /** The terms of some forms, none of which is zero. A dlog has the plain key. */
  public List<Term<K>> of(List<Map<K, Tuple>> forms, K plain) {
    if (forms.isEmpty()) {
      return List.of();
    }
    job.stage("finding the one-forms");
    group(Indices.concat(forms, List.of(Map.of(plain, Tuple.zero(variables)))));
    List<Candidate<K>> dlogs = new ArrayList<>();
    for (Polynomial letter : letters) {
      List<RationalFunction> form = FormTerm.dlog(letter, ring, variables);
      dlogs.add(
          candidate(
              Map.of(plain, Tuple.generate(variables, x -> trace.of(form.get(x)))),
              Optional.of(letter)));
    }
    List<Candidate<K>> given =
        forms.stream().map(form -> candidate(form, Optional.empty())).toList();
    List<Candidate<K>> basis = shortened(independent(Indices.concat(dlogs, byPoles(given))));
    List<SortedMap<Integer, RationalFunction>> shares = shares(basis, given);
    List<Integer> used = Indices.where(basis.size(), f -> !shares.get(f).isEmpty());
    List<Map<K, List<RationalFunction>>> exact = reconstructed(Indices.pick(basis, used));
    return Indices.map(used.size(), k -> new Term<>(exact.get(k), shares.get(used.get(k))));
  }

  private void group(List<Map<K, Tuple>> forms) {
    for (Map<K, Tuple> form : forms) {
      form.keySet().forEach(key -> places.putIfAbsent(key, places.size()));
      form.keySet().forEach(key -> groups.putIfAbsent(key, groups.size()));
      Set<Integer> joined = form.keySet().stream().map(groups::get).collect(Collectors.toSet());
      groups.replaceAll((key, group) -> joined.contains(group) ? Collections.min(joined) : group);
    }
  }

  private Candidate<K> candidate(Map<K, Tuple> parts, Optional<Polynomial> letter) {
    IntList pairs = new IntList();
    parts.forEach(
        (key, nodes) -> {
          for (int x = 0; x < variables; x++) {
            int power = Objects.requireNonNull(places.get(key)) * variables + x;
            pairs.add(trace.power(trace.input(ring.size() - 1), power), nodes.get(x));
          }
        });
    int group = Objects.requireNonNull(groups.get(parts.keySet().iterator().next()));
    return new Candidate<>(parts, group, trace.dot(Trace.ZERO, pairs), letter);
  }

  private Program values(List<Candidate<K>> some) {
    return trace.compile(some.stream().mapToInt(Candidate::value).toArray());
  }

  private List<Candidate<K>> byPoles(List<Candidate<K>> some) {
    List<Fraction> onLine = Reconstruction.inKinematics(values(some), job);
    return Indices.pick(
        some, Indices.sorted(some.size(), k -> onLine.get(k).denominator().degree()));
  }

  /** Those that are independent of the ones before them. */
  private List<Candidate<K>> independent(List<Candidate<K>> some) {
    BlackBox values = BlackBox.of(values(some), job);
    for (int count = letters.size() + 4; ; count *= 2) {
      List<long[]> samples = samples(values, trace.field(), trace.point(), count);
      Map<Integer, Span> spans = new HashMap<>();
      int width = count;
      List<Integer> basis =
          Indices.where(
              some.size(),
              k ->
                  spans
                      .computeIfAbsent(some.get(k).group, key -> new Span(trace.field(), width))
                      .add(samples.get(k)));
      if (spans.values().stream().allMatch(span -> span.dimension() < width - 1)) {
        return Indices.pick(some, basis);
      }
    }
  }

  /** Another basis of the same span, in which sums stand if they have fewer poles. */
  private List<Candidate<K>> shortened(List<Candidate<K>> basis) {
    Map<Integer, List<Integer>> byGroup =
        Indices.range(basis.size()).stream()
            .collect(
                Collectors.groupingBy(k -> basis.get(k).group, TreeMap::new, Collectors.toList()));
    byGroup
        .values()
        .removeIf(own -> own.size() == 1 || basis.get(own.get(own.size() - 1)).letter.isPresent());
    if (byGroup.isEmpty() || variables == 1) {
      return basis;
    }
    List<Candidate<K>> others =
        new ArrayList<>(basis.stream().filter(form -> form.letter.isEmpty()).toList());
    int[] nodes = basis.stream().mapToInt(Candidate::value).toArray();
    for (Map<Integer, Rational> weights :
        FewestPoles.of(trace, nodes, byGroup.values(), ring, letters, job)) {
      Map<K, int[]> sums = new LinkedHashMap<>();
      weights.forEach(
          (k, weight) ->
              basis
                  .get(k)
                  .parts
                  .forEach(
                      (key, own) -> {
                        int[] sum = sums.computeIfAbsent(key, any -> new int[variables]);
                        Arrays.setAll(
                            sum, x -> trace.fma(trace.constant(weight), own.get(x), sum[x]));
                      }));
      Map<K, Tuple> parts = new LinkedHashMap<>();
      sums.forEach((key, sum) -> parts.put(key, Tuple.of(sum)));
      parts.values().removeIf(Tuple.zero(variables)::equals);
      others.add(candidate(parts, Optional.empty()));
    }
    return independent(
        Indices.concat(
            basis.stream().filter(form -> form.letter.isPresent()).toList(), byPoles(others)));
  }

  /** Each output at some points, at all of which the parameters are the last of these values. */
  private List<long[]> samples(BlackBox values, PrimeField field, long[] constants, int count) {
    SplittableRandom own = new SplittableRandom(field.prime());
    int others = ring.size() - variables;
    List<long[]> points = Stream.generate(() -> field.draw(own, ring.size())).limit(count).toList();
    for (long[] point : points) {
      System.arraycopy(constants, constants.length - others, point, variables, others - 1);
    }
    try (Probes probes = values.probes().apply(field)) {
      long[] table = values.at(probes, points);
      int stride = values.outputs();
      return Indices.map(
          stride, k -> IntStream.range(0, count).mapToLong(p -> table[p * stride + k]).toArray());
    }
  }

  /** For each form of the basis, its coefficients in the given ones. */
  private List<SortedMap<Integer, RationalFunction>> shares(
      List<Candidate<K>> basis, List<Candidate<K>> given) {
    BlackBox values = BlackBox.of(values(Indices.concat(basis, given)), job);
    List<long[]> learned = coefficients(basis, given, values, trace.field(), trace.point());
    List<Share> shares =
        Indices.cells(given.size(), basis.size()).stream()
            .filter(at -> learned.get(at.row())[at.column()] != 0)
            .map(at -> new Share(at.row(), at.column()))
            .toList();
    // Without parameters, all probes of one prime are the same.
    Map<List<Long>, long[]> known = new ConcurrentHashMap<>();
    BiFunction<PrimeField, long[], long[]> probe =
        (field, point) ->
            known.computeIfAbsent(
                LongStream.concat(
                        LongStream.of(field.prime()), Arrays.stream(point, 0, point.length - 1))
                    .boxed()
                    .toList(),
                key -> {
                  List<long[]> all = coefficients(basis, given, values, field, point);
                  return shares.stream()
                      .mapToLong(share -> all.get(share.given)[share.form])
                      .toArray();
                });
    Ring constants = ring.with(ring.names().subList(variables, ring.size()));
    Iterator<RationalFunction> numbers =
        Reconstruction.of(BlackBox.of(shares.size(), probe, job), constants, job).iterator();
    List<SortedMap<Integer, RationalFunction>> found =
        Indices.map(basis.size(), f -> new TreeMap<>());
    shares.forEach(share -> found.get(share.form).put(share.given, numbers.next().in(ring)));
    return found;
  }

  /** For each given form, its coefficients of the basis at some values of the parameters. */
  private List<long[]> coefficients(
      List<Candidate<K>> basis,
      List<Candidate<K>> given,
      BlackBox values,
      PrimeField field,
      long[] constants) {
    Map<Integer, Long> sizes =
        basis.stream().collect(Collectors.groupingBy(Candidate::group, Collectors.counting()));
    int count = Collections.max(sizes.values()).intValue();
    List<long[]> samples = samples(values, field, constants, count);
    Map<Integer, Span> spans = new HashMap<>();
    // Each form of the basis carries its own label, which a reduction turns into coefficients.
    for (int f = 0; f < basis.size(); f++) {
      long[] labelled = Arrays.copyOf(samples.get(f), count + basis.size());
      labelled[count + f] = field.neg(1);
      spans
          .computeIfAbsent(basis.get(f).group, key -> new Span(field, labelled.length))
          .add(labelled);
    }
    return Indices.map(
        given.size(),
        k -> {
          long[] rest =
              Objects.requireNonNull(spans.get(given.get(k).group))
                  .reduce(samples.get(basis.size() + k));
          return Arrays.copyOfRange(rest, count, rest.length);
        });
  }

  private List<Map<K, List<RationalFunction>>> reconstructed(List<Candidate<K>> basis) {
    int[] nodes =
        basis.stream()
            .filter(form -> form.letter.isEmpty())
            .flatMap(form -> form.parts.values().stream())
            .flatMapToInt(part -> Arrays.stream(part.toArray()))
            .toArray();
    Iterator<RationalFunction> found =
        Reconstruction.of(trace, nodes, ring, letters, job).iterator();
    List<Map<K, List<RationalFunction>>> forms = new ArrayList<>();
    for (Candidate<K> form : basis) {
      Map<K, List<RationalFunction>> parts = new LinkedHashMap<>();
      for (K key : form.parts.keySet()) {
        parts.put(
            key,
            form.letter
                .map(letter -> FormTerm.dlog(letter, ring, variables))
                .orElseGet(() -> Indices.map(variables, x -> found.next())));
      }
      forms.add(parts);
    }
    return forms;
  }
}
