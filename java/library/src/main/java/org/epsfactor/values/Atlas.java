package org.epsfactor.values;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epsfactor.error.InvalidInputException;
import org.epsfactor.flow.Kinematics;
import org.epsfactor.number.Complex;
import org.epsfactor.number.Estimate;
import org.epsfactor.runtime.Job;

/**
 * The points at which a result's solution is known to one precision. Each new point is reached from
 * the nearest one that has a path to it, and is integrated afresh if none has. The points of a list
 * come in generations of doubling size, so the work is parallel, the paths are short, and no value
 * depends on the threads.
 */
final class Atlas {
  /** The nearest points that are tried, beside those with boundary values. */
  private static final int NEIGHBOURS = 4;

  /** A point with its states and bases in the rough run and the fine one. */
  @SuppressWarnings("ArrayRecordComponent")
  record Known(
      Kinematics point,
      Kinematics origin,
      double[] place,
      List<Carrier.State> states,
      List<Carrier.Bases> bases) {}

  private final Routes routes;
  private final List<Carrier> carriers;
  private final Function<Kinematics, Map<List<Integer>, SortedMap<Integer, Estimate>>> boundary;
  private final Job job;
  private final List<Known> origins = new ArrayList<>();
  private final List<Known> known = new ArrayList<>();

  Atlas(
      Routes routes,
      List<Carrier> carriers,
      Function<Kinematics, Map<List<Integer>, SortedMap<Integer, Estimate>>> boundary,
      Job job) {
    this.routes = routes;
    this.carriers = carriers;
    this.boundary = boundary;
    this.job = job;
  }

  static double[] place(Kinematics point) {
    return Sides.doubles(Stream.concat(point.re().stream(), point.im().stream()).toList());
  }

  static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int x = 0; x < a.length; x++) {
      sum += (a[x] - b[x]) * (a[x] - b[x]);
    }
    return sum;
  }

  /** Adds a point by its boundary values. Empty where the rotation is singular. */
  Optional<Known> anchor(Kinematics point) {
    Map<List<Integer>, SortedMap<Integer, Estimate>> values = boundary.apply(point);
    Optional<Known> found =
        known(point, point, job.map(2, run -> carriers.get(run).start(point, values)));
    found.ifPresent(
        one -> {
          origins.add(one);
          known.add(one);
        });
    return found;
  }

  private Optional<Known> known(
      Kinematics point, Kinematics origin, List<Optional<Carrier.State>> states) {
    List<Optional<Carrier.Bases>> bases =
        job.map(2, run -> states.get(run).flatMap(carriers.get(run)::bases));
    return bases.stream().allMatch(Optional::isPresent)
        ? Optional.of(
            new Known(
                point,
                origin,
                place(point),
                states.stream().map(Optional::orElseThrow).toList(),
                bases.stream().map(Optional::orElseThrow).toList()))
        : Optional.empty();
  }

  /**
   * Goes from a known point along some corners in the line to another. Empty if that meets a
   * singular point.
   */
  Optional<Known> along(Known from, Kinematics to, List<Complex> corners, Kinematics end) {
    try {
      return known(
          end,
          from.origin,
          job.map(
              2,
              run ->
                  Optional.of(
                      carriers.get(run).move(from.states.get(run), from.point, to, corners))));
    } catch (InvalidInputException singular) {
      return Optional.empty();
    }
  }

  private Optional<Known> transport(Kinematics point) {
    double[] place = place(point);
    Comparator<Known> nearest = Comparator.comparingDouble(one -> distance(one.place, place));
    PriorityQueue<Known> near = new PriorityQueue<>(nearest.reversed());
    for (Known one : known) {
      if (near.size() < NEIGHBOURS || nearest.compare(one, near.element()) < 0) {
        near.add(one);
      }
      if (near.size() > NEIGHBOURS) {
        near.remove();
      }
    }
    for (Known from :
        Stream.concat(near.stream(), origins.stream().filter(origin -> !near.contains(origin)))
            .sorted(nearest)
            .toList()) {
      Optional<Known> found =
          from.point.isSame(point)
              ? Optional.of(from)
              : routes
                  .between(from.point, point)
                  .flatMap(corners -> along(from, point, corners, point));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  /**
   * The solution at some points where no letter of J vanishes, or empty where the rotation is
   * singular. A point from those that are offered for boundary values is taken up as soon as one of
   * them has no other path.
   */
  List<Optional<Known>> reach(List<Kinematics> points, List<Kinematics> offered) {
    List<Kinematics> unused = new ArrayList<>(offered);
    List<Integer> order =
        IntStream.range(0, points.size())
            .boxed()
            .sorted(Comparator.comparing(Integer::reverse, Integer::compareUnsigned))
            .toList();
    List<Optional<Known>> all =
        new ArrayList<>(Collections.nCopies(points.size(), Optional.empty()));
    for (int from = 0, to = 1;
        from < points.size();
        from = to, to = Math.min(points.size(), 2 * to)) {
      job.progress("transporting", from, points.size());
      List<Integer> generation = order.subList(from, to);
      List<Optional<Known>> found =
          job.map(generation.size(), k -> transport(points.get(generation.get(k))));
      found.forEach(one -> one.ifPresent(known::add));
      for (int k = 0; k < found.size(); k++) {
        all.set(
            generation.get(k),
            found.get(k).isPresent()
                ? found.get(k)
                : afresh(points.get(generation.get(k)), unused));
      }
    }
    return all;
  }

  private Optional<Known> afresh(Kinematics point, List<Kinematics> unused) {
    double[] place = place(point);
    unused.sort(Comparator.comparingDouble(one -> distance(place(one), place)));
    Optional<Known> found = transport(point);
    for (Iterator<Kinematics> stored = unused.iterator(); found.isEmpty() && stored.hasNext(); ) {
      Kinematics next = stored.next();
      if (routes.letters().stream().noneMatch(next::isZeroOf)
          && (next.isSame(point) || routes.between(next, point).isPresent())) {
        stored.remove();
        found = anchor(next).flatMap(origin -> transport(point));
      }
    }
    found.ifPresent(known::add);
    return found.or(() -> anchor(point));
  }
}
