package org.epsfactor.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Places;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.error.ComputationException;
import org.epsfactor.field.UnluckyException;
import org.epsfactor.linear.Job;
import org.epsfactor.linear.Program;
import org.epsfactor.linear.Trace;
import org.epsfactor.order.Orders;
import org.epsfactor.order.PoleAnalysis;
import org.epsfactor.result.Equation;
import org.epsfactor.result.MasterData;
import org.epsfactor.result.TextMatrix;
import org.epsfactor.rotation.Certificate;
import org.epsfactor.rotation.Compatibility;
import org.epsfactor.rotation.LaurentConnection;
import org.epsfactor.rotation.WholeRotation;
import org.epsfactor.twist.FormSum;
import org.epsfactor.twist.MinimalTwist;
import org.epsfactor.twist.TwistReader;
import org.epsfactor.twist.TwistText;

/** The job for a twist. */
public final class TwistBasis implements Basis {
  private final MinimalTwist twist;
  private final TwistMasters masters;
  private final Equation header;

  public TwistBasis(TwistText text, boolean geometric, boolean completes, Job job) {
    twist = text.minimal(job);
    List<FormSum> preferred = text.preferred(twist, job);
    masters =
        Places.at(
            text.place(), () -> TwistMasters.find(twist, preferred, geometric, completes, job));
    List<MasterData> data = new ArrayList<>();
    for (int i = 0; i < masters.forms().size(); i++) {
      List<MasterData.Term> terms = new ArrayList<>();
      masters
          .forms()
          .get(i)
          .form()
          .byMu()
          .forEach(
              (mu, numerator) ->
                  terms.add(new MasterData.Term(mu.toList(), twist.numeratorText(numerator))));
      data.add(
          new MasterData(
              masters.levels().get(i), masters.ordering(i, twist.n()), terms, List.of()));
    }
    header =
        new Equation(
            text.name(),
            text.kinematics(),
            describe(twist),
            data,
            List.of(),
            masters.completed(),
            List.of(),
            Map.of());
  }

  /** The keys of a twist file that describe the twist. */
  static Map<String, Object> describe(MinimalTwist twist) {
    Map<String, Object> source = new LinkedHashMap<>();
    source.put("variables", twist.variables());
    source.put(
        "twist",
        twist.factors().stream()
            .map(
                factor -> {
                  Map<String, String> entry = new LinkedHashMap<>();
                  entry.put("polynomial", factor.base().toString());
                  entry.put("exponent", factor.exponent().toString());
                  return entry;
                })
            .toList());
    return source;
  }

  /** The pole order and the number of residues of Psi_mu[Q]. */
  public static Orders orders(TwistText text, List<Integer> mu, String numerator, Job job) {
    MinimalTwist twist = text.minimal(job);
    FormSum form =
        new TwistReader(text.variables(), text.kinematics(), job).form(twist, mu, numerator);
    SplittableRandom random = new SplittableRandom(79);
    return UnluckyException.retry(
        () ->
            new PoleAnalysis(twist, new Trace(twist.coefficients().size(), random), random, job)
                .orders(Tuple.of(mu), form.byMu().values().iterator().next()));
  }

  @Override
  public Equation header() {
    return header;
  }

  @Override
  public Program program() {
    return masters.recorded().program();
  }

  /**
   * The multiplications of a probe of all powers of eps, when each redoes the subsystem that is
   * free of eps, over those when they share it.
   */
  public double gainOfSharing() {
    int lowest = masters.lowestPower();
    return (2.0 - lowest) * program().multiplications() / masters.recorded().laurentCost(lowest);
  }

  @Override
  public Connected connect(Job job) {
    Connected connected;
    if (masters.faults().isEmpty()) {
      LaurentConnection laurent = masters.laurent(twist, job);
      connected =
          new Connected(
              header.with(laurent.text(job)),
              later -> WholeRotation.of(laurent, masters.grading(), twist.variables(), later));
    } else {
      connected =
          new Connected(
              header.with(
                  masters.recorded().rational(job).stream()
                      .map(matrix -> new TextMatrix(matrix.toStrings()))
                      .toList()),
              later -> {
                throw new ComputationException(
                    "the basis is not compatible: "
                        + Compatibility.describe(masters.faults())
                        + " of its connection have other powers of eps than their levels allow; "
                        + masters
                            .unsettled()
                            .map(reason -> "completion failed, as " + reason)
                            .orElse(
                                "try the geometric order with completion, or other preferred"
                                    + " masters"));
              });
    }
    Certificate.check(
        connected.equation(),
        (field, point, values) ->
            masters
                .recorded()
                .relations()
                .certify(field, point, masters.forms().size(), values, job),
        job);
    return connected;
  }
}
