package org.epsfactor.masters;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.epsfactor.algebra.Indices;
import org.epsfactor.algebra.Rational;
import org.epsfactor.algebra.RationalFunction;
import org.epsfactor.algebra.Ring;
import org.epsfactor.algebra.Tuple;
import org.epsfactor.algebra.modular.PrimeField;
import org.epsfactor.engine.program.Trace;
import org.epsfactor.reduce.family.Family;
import org.epsfactor.twist.baikov.Routing;

/**
 * A generic line in the kinematics, on which the first invariant is the parameter. What depends on
 * eps and the geometry alone is chosen there, in one variable however many the family has.
 */
record KinematicLine(Tuple base, Tuple slope) {
  /** Its numbers are below this, so that those of its formulae are short. */
  private static final int RANGE = 40;

  static KinematicLine random(int variables, SplittableRandom random) {
    return new KinematicLine(
        Tuple.generate(variables, v -> v == 0 ? 0 : random.nextInt(-RANGE * RANGE, RANGE * RANGE)),
        Tuple.generate(variables, v -> v == 0 ? 1 : random.nextInt(2, RANGE)));
  }

  /** A ring of the kinematics, and perhaps eps, with the parameter in place of the former. */
  Ring of(Ring ring) {
    List<String> names = ring.names();
    return ring.with(Indices.concat(names.subList(0, 1), names.subList(base.size(), names.size())));
  }

  private RationalFunction of(RationalFunction function) {
    Ring ring = function.ring();
    RationalFunction image = function;
    for (int v = 1; v < base.size(); v++) {
      image =
          image.substitute(
              v,
              ring.variable(0).multiply(Rational.of(slope.get(v))).add(ring.constant(base.get(v))));
    }
    return image.in(of(ring));
  }

  Family of(Family family) {
    List<Family.Line> lines =
        family.lines().stream()
            .map(line -> new Family.Line(line.form().map(this::of), of(line.constant())))
            .toList();
    return Family.of(
        of(family.ring()), family.loops(), family.gram().map(this::of), lines, family.topSectors());
  }

  Routing of(Routing routing) {
    return new Routing(
        routing.stages().stream()
            .map(stage -> stage.stream().map(q -> q.stream().map(this::of).toList()).toList())
            .toList());
  }

  /** Copies nodes in the kinematics and eps to a trace of the parameter and eps. */
  int[] copy(Trace trace, int[] nodes, Trace line) {
    return line.copy(
        trace,
        nodes,
        v ->
            v == base.size()
                ? line.input(1)
                : line.fma(line.constant(slope.get(v)), line.input(0), line.constant(base.get(v))));
  }

  /** The point of a parameter, followed by eps. */
  long[] at(PrimeField field, long parameter, long eps) {
    long[] point = new long[base.size() + 1];
    Arrays.setAll(
        point,
        v ->
            v == base.size() ? eps : field.fma(slope.get(v), parameter, field.reduce(base.get(v))));
    return point;
  }
}
