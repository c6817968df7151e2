package org.epsfactor.io.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epsfactor.algebra.expression.Symbols;
import org.epsfactor.epsform.functions.FunctionKind;
import org.epsfactor.io.Output;
import org.epsfactor.io.json.Json;
import org.epsfactor.io.json.Keys;
import org.epsfactor.io.kira.PreferredMasters;
import org.epsfactor.io.mathematica.Bare;
import org.epsfactor.io.mathematica.DiffExpMatrix;
import org.epsfactor.io.mathematica.Mathematica;
import org.epsfactor.io.report.Paper;
import org.epsfactor.io.report.Report;
import org.epsfactor.masters.SectorOrigin;
import org.epsfactor.result.Definition;
import org.epsfactor.result.SearchLimit;
import org.epsfactor.result.WrittenEquation;
import org.epsfactor.result.WrittenFamily;
import org.epsfactor.result.WrittenLines;
import org.epsfactor.result.WrittenMaster;
import org.epsfactor.result.WrittenMatrix;
import org.epsfactor.result.WrittenRotation;
import org.epsfactor.result.WrittenTwist;
import org.epsfactor.twist.OrderNumbers;

/**
 * Writes result.json and result.m, from one tree, and result.tex and the report. docs/formats.md
 * describes the keys.
 */
public final class ResultFiles {
  public static final int FORMAT = 1;

  /** That of a compact result, which a reader of the first format could not use. */
  static final int COMPACT_FORMAT = 2;

  private static final String CONNECTION_ONLY = "uncertified.json";

  private ResultFiles() {}

  public static Output of(WrittenEquation equation, WrittenRotation result) {
    List<String> kinematics = equation.kinematics();
    Keys tree =
        tree(equation, new Keys())
            .and(
                "functions", result.functions().stream().map(f -> function(f, kinematics)).toList())
            .andAny("limits", result.limits(), ResultFiles::limit)
            .andIf(!equation.compact(), "rotation", matrix(result.rotation()))
            .andIf(
                !equation.compact() || !result.hasForms(),
                "factorised",
                byVariable(kinematics, result.factorised(), ResultFiles::matrix))
            .and("letters", Bare.all(result.letters()));
    result.dlog().ifPresent(dlog -> tree.and("dlog", dlog(dlog)));
    tree.andAll(PeriodKeys.of(result.periods(), kinematics))
        .andAny(
            "obstacles",
            result.obstacles(),
            one -> Keys.of("masters", one.masters()).and("reason", one.reason()))
        .andIf(
            equation.compact() || !result.basis().isEmpty(),
            "K",
            result.basis().stream()
                .map(sum -> Keys.of("integrals", terms(sum, "indices", "coefficient")))
                .toList());
    Output output = new Output();
    Stream.of(DiffExpMatrix.FILE, PreferredMasters.CANONICAL_FILE)
        .filter(name -> !result.attachments().containsKey(name))
        .forEach(output::remove);
    result.attachments().forEach(output::addText);
    equation.family().ifPresent(family -> family.attachments().forEach(output::addText));
    return output
        .add("result.json", out -> Json.write(tree, out))
        .add(
            "result.m",
            out -> {
              out.write(legend(equation));
              Mathematica.write(tree, out);
            })
        .add("result.tex", out -> Paper.write(equation, result, out))
        .add("report.html", out -> Report.write(equation, result, out))
        .remove(CONNECTION_ONLY);
  }

  /**
   * A connection without a rotation, under another name and marked, so that it passes for no
   * result.
   */
  public static Output uncertified(WrittenEquation equation, String reason) {
    Keys tree = tree(equation, Keys.of("certified", false).and("reason", reason));
    tree.andAny("functions", equation.functions(), f -> function(f, equation.kinematics()));
    return Json.file(CONNECTION_ONLY, tree);
  }

  /** How each of our files begins. */
  static Keys start() {
    return Keys.of("format", FORMAT);
  }

  private static Keys tree(WrittenEquation equation, Keys mark) {
    List<String> kinematics = equation.kinematics();
    boolean full = !equation.compact();
    Keys tree = full ? start() : Keys.of("format", COMPACT_FORMAT).and("compact", true);
    tree.andAll(mark).and("name", equation.name()).and("kinematics", Bare.all(kinematics));
    equation.twist().ifPresent(twist -> putTwist(twist, tree));
    equation
        .family()
        .ifPresent(family -> putFamily(family, tree).andIf(full, "r1", matrix(family.r1())));
    return tree.andIf(
            equation.family().isPresent() || !equation.notes().isEmpty(), "notes", equation.notes())
        .andIf(full, "masters", equation.masters().stream().map(ResultFiles::master).toList())
        .andAny("sectors", equation.sectors(), ResultFiles::sector)
        .and("completed", equation.completed())
        .andIf(
            full, "connection", byVariable(kinematics, equation.connection(), ResultFiles::matrix));
  }

  private static void putTwist(WrittenTwist twist, Keys tree) {
    tree.and("variables", Bare.all(twist.variables()));
    tree.and("twist", twist.factors().stream().map(ResultFiles::factor).toList());
  }

  private static Keys factor(WrittenTwist.Power factor) {
    return Keys.of("polynomial", new Bare(factor.polynomial()))
        .and("exponent", new Bare(factor.exponent()));
  }

  private static Keys putFamily(WrittenFamily family, Keys tree) {
    tree.and("family", family.name()).and("sector", family.sector()).and("cut", family.cut());
    tree.and("dimension", new Bare(family.dimension()));
    family.lines().ifPresent(lines -> putLines(lines, tree));
    if (family.assumed().isPresent()) {
      WrittenFamily.Assumed assumed = family.assumed().get();
      tree.and("top_sectors", assumed.topSectors()).and("zero_sectors", assumed.zeroSectors());
      tree.and("magic_relations", assumed.magicRelations());
    }
    return tree.and("laporta", family.laporta());
  }

  private static void putLines(WrittenLines lines, Keys tree) {
    tree.and("loop_momenta", Bare.all(lines.loops()))
        .and("external_momenta", Bare.all(lines.external()))
        .and("propagators", Bare.all(lines.propagators()))
        .and("cut_propagators", lines.cut())
        .and("scalar_products", matrix(lines.gram()));
    lines.unit().ifPresent(unit -> tree.and("set_to_one", new Bare(unit)));
  }

  private static Keys master(WrittenMaster master) {
    Keys tree =
        new Keys()
            .andAny("terms", terms(master.terms(), "mu", "numerator"), term -> term)
            .andAny("integrals", terms(master.integrals(), "indices", "coefficient"), term -> term)
            .and("level", master.level());
    if (master.ordering().isPresent()) {
      OrderNumbers numbers = master.ordering().get();
      numbers.a().ifPresent(a -> tree.and("a", a));
      tree.and("w", numbers.w()).and("o", numbers.o());
    }
    return tree;
  }

  private static Keys limit(SearchLimit limit) {
    return Keys.of("reason", limit.reason()).and("functions", Bare.all(limit.functions()));
  }

  private static List<Keys> dlog(WrittenRotation.DlogForm form) {
    List<Keys> terms = new ArrayList<>();
    for (int k = 0; k < form.alphabet().size(); k++) {
      terms.add(
          Keys.of("letter", new Bare(form.alphabet().get(k)))
              .and("matrix", matrix(form.matrices().get(k)))
              .and("parity", form.isOdd(k) ? "odd" : "even"));
    }
    return terms;
  }

  private static Keys sector(SectorOrigin origin) {
    Keys tree = Keys.of("sector", origin.sector()).and("masters", origin.masters());
    tree.and("method", origin.method().key());
    origin.variables().ifPresent(n -> tree.and("variables", n));
    return tree.and("completed", origin.completed()).and("fallbacks", origin.fallbacks());
  }

  private static List<Keys> terms(List<WrittenMaster.Term> terms, String indices, String value) {
    return terms.stream()
        .map(term -> Keys.of(indices, term.indices()).and(value, new Bare(term.expression())))
        .toList();
  }

  private static Keys function(Definition function, List<String> kinematics) {
    boolean derivatives = function.kind() == FunctionKind.DERIVATIVES;
    List<String> texts = function.expressions();
    Keys tree =
        Keys.of("name", new Bare(function.name()))
            .and(
                function.kind().name().toLowerCase(Locale.ROOT),
                derivatives ? byVariable(kinematics, texts, Bare::new) : new Bare(texts.get(0)))
            .andIf(function.isParameter(), "parameter", true)
            .andIf(!function.isParameter() && derivatives, "initial", function.initial());
    function.role().ifPresent(role -> tree.and("role", role.key()));
    return tree;
  }

  static Object matrix(WrittenMatrix matrix) {
    return matrix.rows().stream().map(Bare::all).toList();
  }

  /** There are no keys for no values. */
  static <T> Keys byVariable(List<String> kinematics, List<T> values, Function<T, ?> convert) {
    Keys keys = new Keys();
    for (int x = 0; x < values.size(); x++) {
      keys.and(new Bare(kinematics.get(x)), convert.apply(values.get(x)));
    }
    return keys;
  }

  private static String legend(WrittenEquation equation) {
    List<String> names = new ArrayList<>(equation.kinematics());
    equation.twist().ifPresent(twist -> names.addAll(twist.variables()));
    return Symbols.legend(names, List.of(), Map.of(), false);
  }
}
