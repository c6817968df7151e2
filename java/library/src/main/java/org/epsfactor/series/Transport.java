package org.epsfactor.series;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epsfactor.algebra.ExpressionParser;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.functions.FunctionKind;
import org.epsfactor.runtime.Job;
import org.epsfactor.written.Definition;
import org.epsfactor.written.WrittenRotation;

/**
 * Takes a factorised result and a path, and carries along it the result's functions, and the
 * matrices U_k with K = sum eps^k U_k K(start). This is Taylor's method: each step expands
 * everything in a power series along the segment, and goes as far as the last terms allow.
 */
final class Transport {
  /**
   * A path that comes nearer than 2^this of a segment's length to a singular point is taken to meet
   * it.
   */
  private static final int NEAREST = -30;

  private final List<String> kinematics;
  private final int bits;
  private final int size;
  private final Job job;
  private final TaylorGraph graph;
  private final Map<String, Taylor> named = new LinkedHashMap<>();
  private final Map<String, Taylor> letters = new LinkedHashMap<>();
  private final Map<Taylor, Complex> state = new LinkedHashMap<>();
  private final List<List<Taylor>> orders = new ArrayList<>();
  private final List<Taylor> velocity = new ArrayList<>();
  private List<Complex> here = List.of();
  private List<Complex> direction = List.of();

  Transport(
      List<String> kinematics,
      WrittenRotation result,
      Map<String, Complex> initial,
      int order,
      int bits,
      Job job) {
    this.kinematics = kinematics;
    this.bits = bits;
    this.size = result.rotation().size();
    this.job = job;
    this.graph = new TaylorGraph(bits);
    for (int x = 0; x < kinematics.size(); x++) {
      int variable = x;
      name(
          kinematics.get(x), graph.node(1, (self, k) -> (k == 0 ? here : direction).get(variable)));
      velocity.add(graph.node(0, (self, k) -> direction.get(variable)));
    }
    result.functions().stream()
        .filter(Definition::isParameter)
        .forEach(
            f ->
                name(
                    f.name(),
                    graph.node(0, (self, k) -> Objects.requireNonNull(initial.get(f.name())))));
    result.letters().forEach(letter -> letters.put(letter, graph.of(letter)));
    Map<String, Taylor> slopes = new HashMap<>();
    List<Definition> unknown =
        result.functions().stream()
            .filter(f -> f.kind() == FunctionKind.DERIVATIVES && !f.isParameter())
            .toList();
    unknown.forEach(
        f ->
            name(
                f.name(),
                integral(
                    initial.getOrDefault(f.name(), Complex.of(f.initial())),
                    () -> Objects.requireNonNull(slopes.get(f.name())))));
    result.functions().stream()
        .filter(f -> f.kind() != FunctionKind.DERIVATIVES)
        .forEach(f -> define(f, initial.getOrDefault(f.name(), Complex.ZERO)));
    unknown.forEach(
        f -> slopes.put(f.name(), along(f.expressions()).orElseGet(() -> graph.of("0"))));
    List<Optional<Taylor>> form =
        IntStream.range(0, size * size)
            .mapToObj(
                e ->
                    along(
                        result.factorised().stream()
                            .map(matrix -> matrix.get(e / size, e % size))
                            .toList()))
            .toList();
    orders.add(
        IntStream.range(0, size * size)
            .mapToObj(e -> graph.of(e / size == e % size ? "1" : "0"))
            .toList());
    Taylor zero = graph.of("0");
    for (int k = 1; k <= order; k++) {
      List<Taylor> before = orders.get(k - 1);
      orders.add(
          IntStream.range(0, size * size)
              .mapToObj(e -> nextOrder(form, before, e / size, e % size, zero))
              .toList());
    }
  }

  /** Entry (i, j) of U_k, which is the integral of the connection times U_(k-1). */
  private Taylor nextOrder(
      List<Optional<Taylor>> form, List<Taylor> before, int i, int j, Taylor zero) {
    Optional<Taylor> sum = Optional.empty();
    for (int m = 0; m < size; m++) {
      Taylor lower = before.get(m * size + j);
      if (!lower.equals(zero) && form.get(i * size + m).isPresent()) {
        Taylor term = graph.times(form.get(i * size + m).get(), lower);
        sum = Optional.of(sum.isPresent() ? graph.plus(sum.get(), term) : term);
      }
    }
    if (sum.isEmpty()) {
      return zero;
    }
    Taylor slope = sum.get();
    return integral(Complex.ZERO, () -> slope);
  }

  private void name(String name, Taylor node) {
    graph.name(name, node);
    named.put(name, node);
  }

  private void define(Definition function, Complex near) {
    Taylor value = graph.of(function.expressions().get(0));
    if (function.kind() == FunctionKind.SQUARE) {
      letters.putIfAbsent(function.expressions().get(0), value);
      value =
          graph.root(value, () -> Objects.requireNonNull(state.get(named.get(function.name()))));
      state.put(value, near);
    }
    name(function.name(), value);
  }

  private Taylor integral(Complex start, Supplier<Taylor> slope) {
    Taylor node =
        graph.node(
            Taylor.SERIES,
            (self, k) ->
                k == 0
                    ? Objects.requireNonNull(state.get(self))
                    : slope.get().c[k - 1].divide(Complex.of(k), bits));
    state.put(node, start);
    return node;
  }

  private Optional<Taylor> along(List<String> components) {
    return IntStream.range(0, components.size())
        .filter(x -> !components.get(x).equals("0"))
        .mapToObj(x -> graph.times(graph.of(components.get(x)), velocity.get(x)))
        .reduce(graph::plus);
  }

  /** The kinematics and all functions at a point that the transport has reached. */
  Map<String, Complex> values(List<Complex> point) {
    here = point;
    direction = Collections.nCopies(point.size(), Complex.ONE);
    expand(2, "the point " + text(point));
    Map<String, Complex> values = new LinkedHashMap<>();
    named.forEach((name, node) -> values.put(name, node.c[0]));
    return values;
  }

  /** The entries of U_k by rows, once {@link #values} has been called. */
  List<Complex> matrix(int k) {
    return orders.get(k).stream().map(node -> node.c[0]).toList();
  }

  private void expand(int length, String where) {
    try {
      graph.expand(length, job);
    } catch (ArithmeticException e) {
      // The nodes before the division have their values, and the letters are among them.
      Predicate<Map.Entry<String, Taylor>> vanishes =
          entry -> entry.getValue().c[0] != null && entry.getValue().c[0].isZero();
      String culprit =
          letters.entrySet().stream()
              .filter(vanishes)
              .map(
                  letter ->
                      "the letter "
                          + ExpressionParser.excerpt(letter.getKey())
                          + " vanishes there; choose a point beside it")
              .findFirst()
              .orElse(
                  "a function in a denominator vanishes there; give the functions other initial"
                      + " values");
      throw new InvalidInputException(where + " is singular: " + culprit);
    }
  }

  void move(List<Complex> from, List<Complex> to, String segment) {
    direction =
        IntStream.range(0, from.size())
            .mapToObj(x -> to.get(x).subtract(from.get(x), bits))
            .toList();
    // Steps of about a seventh of the radius of convergence cost least.
    int length = Math.max(16, bits * 2 / 5);
    for (Complex t = Complex.ZERO, left = Complex.ONE;
        !left.isZero();
        left = Complex.ONE.subtract(t, bits)) {
      job.progress(segment, (long) (1000 * Math.pow(2, t.log2())), 1000);
      Complex now = t;
      here =
          IntStream.range(0, from.size())
              .mapToObj(x -> from.get(x).add(direction.get(x).multiply(now, bits), bits))
              .toList();
      expand(length, "the point " + text(here));
      double reach = state.keySet().stream().mapToDouble(node -> node.reach(bits)).min().orElse(0);
      if (reach < NEAREST) {
        throw refusal(segment, left);
      }
      Complex step = reach >= left.log2() ? left : Complex.exp2(reach);
      state.replaceAll((node, value) -> node.at(step, bits));
      t = t.add(step, bits);
    }
  }

  private InvalidInputException refusal(String segment, Complex left) {
    Comparator<Map.Entry<String, Taylor>> nearest =
        Comparator.comparingDouble(entry -> entry.getValue().zeroDistance());
    String culprit =
        letters.entrySet().stream()
            .min(nearest)
            .filter(letter -> letter.getValue().zeroDistance() < NEAREST + 10)
            .map(letter -> "the letter " + ExpressionParser.excerpt(letter.getKey()))
            .orElseGet(
                () ->
                    named.entrySet().stream()
                        .skip(kinematics.size())
                        .min(nearest)
                        .map(function -> "the function " + function.getKey())
                        .orElse("a denominator"));
    Complex aside = Complex.I.multiply(Complex.exp2(-3), bits);
    String detour =
        text(
            IntStream.range(0, here.size())
                .mapToObj(x -> here.get(x).add(direction.get(x).multiply(aside, bits), bits))
                .toList());
    boolean atAnEnd =
        left.log2() < NEAREST + 10 || Complex.ONE.subtract(left, bits).log2() < NEAREST + 10;
    return new InvalidInputException(
        segment
            + " meets a zero of "
            + culprit
            + " at "
            + text(here)
            + (atAnEnd
                ? "; choose a point beside it"
                : "; try a detour through "
                    + detour
                    + ", or through its complex conjugate for the other side"));
  }

  private String text(List<Complex> point) {
    return IntStream.range(0, point.size())
        .mapToObj(
            x -> {
              Complex value = point.get(x);
              int place =
                  value.isZero()
                      ? 0
                      : Math.max(-6, (int) Math.floor(value.log2() * Math.log10(2)) - 4);
              BigDecimal im = value.decimal(false, place);
              return kinematics.get(x)
                  + "="
                  + value.decimal(true, place).toPlainString()
                  + (im.signum() == 0
                      ? ""
                      : (im.signum() > 0 ? "+" : "") + im.toPlainString() + "*I");
            })
        .collect(Collectors.joining(","));
  }
}
