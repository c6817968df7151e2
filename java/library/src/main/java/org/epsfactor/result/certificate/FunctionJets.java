package org.epsfactor.result.certificate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epsfactor.algebra.Claims;
import org.epsfactor.algebra.expression.NamesInUse;
import org.epsfactor.engine.runtime.Job;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.result.Definition;

/**
 * Gives the functions of a result their jets at a certificate's point, and checks that their
 * equations are integrable. Those that derivatives define take random values.
 */
record FunctionJets(Jets jets, Job job) {
  /**
   * Gives all functions values and derivatives, before eps has a value; false if a root is missing.
   */
  boolean define(List<Definition> functions) {
    List<Definition> unknown =
        functions.stream().filter(f -> f.kind() == FunctionKind.DERIVATIVES).toList();
    unknown.forEach(f -> jets.set(f.name(), jets.random()));
    List<List<Definition>> layers = layers(functions);
    if (!defineOthers(layers)) {
      return false;
    }
    if (unknown.isEmpty()) {
      return true;
    }
    List<Jet> complete = job.map(unknown.size(), k -> withDerivatives(unknown.get(k)));
    for (int k = 0; k < unknown.size(); k++) {
      jets.set(unknown.get(k).name(), complete.get(k));
    }
    defineOthers(layers);
    job.forEach(
        jets.variables().size() > 1 ? unknown.size() : 0, k -> checkIntegrable(unknown.get(k)));
    return true;
  }

  private Jet withDerivatives(Definition function) {
    List<Jet> slopes = function.expressions().stream().map(jets::read).toList();
    Jet given = jets.name(function.name());
    return new Jet(
        given.field(),
        given.value(),
        jets.along(Jet::u, slopes::get).value(),
        jets.along(Jet::v, slopes::get).value());
  }

  private void checkIntegrable(Definition function) {
    List<Jet> slopes = function.expressions().stream().map(jets::read).toList();
    Claims.require(
        jets.along(Jet::u, slopes::get).v().equals(jets.along(Jet::v, slopes::get).u()),
        "the equations of %s are not integrable",
        function.name());
  }

  private boolean defineOthers(List<List<Definition>> layers) {
    for (List<Definition> layer : layers) {
      List<Jet> values = jets.read(layer.stream().map(f -> f.expressions().get(0)).toList());
      for (int k = 0; k < layer.size(); k++) {
        Optional<Jet> jet =
            layer.get(k).kind() == FunctionKind.SQUARE
                ? values.get(k).sqrt()
                : Optional.of(values.get(k));
        if (jet.isEmpty()) {
          return false;
        }
        jets.set(layer.get(k).name(), jet.get());
      }
    }
    return true;
  }

  /**
   * The roots and abbreviations in runs that need only earlier runs, so that each can be read at
   * once.
   */
  private List<List<Definition>> layers(List<Definition> functions) {
    List<Definition> given =
        functions.stream().filter(f -> f.kind() != FunctionKind.DERIVATIVES).toList();
    List<Set<String>> uses =
        job.map(given.size(), k -> NamesInUse.in(given.get(k).expressions().get(0)));
    Map<String, Integer> places = new HashMap<>();
    Set<String> open = new HashSet<>(given.stream().map(Definition::name).toList());
    List<List<Definition>> layers = new ArrayList<>();
    for (int k = 0; k < given.size(); k++) {
      Claims.require(
          Collections.disjoint(open, uses.get(k)),
          "%s needs a function that is defined later",
          given.get(k).name());
      int layer =
          uses.get(k).stream().mapToInt(name -> places.getOrDefault(name, -1) + 1).max().orElse(0);
      if (layer == layers.size()) {
        layers.add(new ArrayList<>());
      }
      layers.get(layer).add(given.get(k));
      places.put(given.get(k).name(), layer);
      open.remove(given.get(k).name());
    }
    return layers;
  }
}
