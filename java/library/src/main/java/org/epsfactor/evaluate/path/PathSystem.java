package org.epsfactor.evaluate.path;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epsfactor.algebra.expression.Expression;
import org.epsfactor.algebra.number.Complex;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.result.Definition;
import org.epsfactor.result.WrittenRotation;

/**
 * A result's functions and its form A along any straight line. Each formula is parsed once, for all
 * points, precisions and threads.
 */
public final class PathSystem {
  final List<String> kinematics;
  final TaylorGraph graph = new TaylorGraph();

  /** The nodes of the letters and of what stands under the roots, by their text. */
  final Map<String, Integer> letters = new LinkedHashMap<>();

  /** The nodes of the variables' derivatives along the line. */
  final List<Integer> velocity = new ArrayList<>();

  /** By row, the entries of A along the line, by column. */
  final List<Map<Integer, Integer>> form = new ArrayList<>();

  private final WrittenRotation result;
  private final Map<String, Expression> parsed = new ConcurrentHashMap<>();

  public PathSystem(List<String> kinematics, WrittenRotation result) {
    this.kinematics = kinematics;
    this.result = result;
    Map<String, Integer> names = graph.names();
    for (String x : kinematics) {
      names.put(x, graph.input(1));
      velocity.add(graph.input(0));
      graph.derive(node(x), velocity.get(velocity.size() - 1));
    }
    List<Definition> all = result.functions();
    List<Definition> unknown =
        all.stream().filter(f -> f.kind() == FunctionKind.DERIVATIVES && !f.isParameter()).toList();
    all.stream().filter(Definition::isParameter).forEach(f -> names.put(f.name(), graph.input(0)));
    result.letters().forEach(letter -> letters.put(letter, graph.node(letter)));
    unknown.forEach(f -> names.put(f.name(), graph.input(TaylorGraph.SERIES)));
    all.stream().filter(f -> f.kind() != FunctionKind.DERIVATIVES).forEach(this::define);
    for (Definition function : unknown) {
      int slope = along(function.expressions()::get).orElseGet(() -> graph.node("0"));
      graph.derive(node(function.name()), slope);
    }
    IntStream.range(0, result.size()).forEach(i -> form.add(row(i)));
  }

  private void define(Definition function) {
    int value = graph.node(function.expressions().get(0));
    if (function.kind() == FunctionKind.SQUARE) {
      letters.putIfAbsent(function.expressions().get(0), value);
      value = graph.root(value);
    }
    graph.names().put(function.name(), value);
  }

  private Map<Integer, Integer> row(int i) {
    Map<Integer, Integer> entries = new TreeMap<>();
    for (int j = 0; j < result.size(); j++) {
      int column = j;
      along(x -> result.factorised().get(x).get(i, column))
          .ifPresent(entry -> entries.put(column, entry));
    }
    return entries;
  }

  /** The one-form with these components. Empty if it is zero. */
  private OptionalInt along(IntFunction<String> component) {
    return IntStream.range(0, velocity.size())
        .filter(x -> !component.apply(x).equals("0"))
        .map(x -> graph.times(graph.node(component.apply(x)), velocity.get(x)))
        .reduce(graph::plus);
  }

  public WrittenRotation result() {
    return result;
  }

  /** The node of a variable or a function. */
  int node(String name) {
    return Objects.requireNonNull(graph.names().get(name));
  }

  /** Gives the result's other formulae as series in eps, where the names have these values. */
  public LaurentValues at(Map<String, Complex> names, int length, int bits) {
    return new LaurentValues(
        names, length, bits, text -> parsed.computeIfAbsent(text, Expression::parse));
  }
}
