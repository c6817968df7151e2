package org.epsfactor;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epsfactor.input.Amplitude;
import org.epsfactor.input.Lists;
import org.epsfactor.io.kira.AmplitudeLists;
import org.epsfactor.pipeline.TableTask;

/** What a table is to hold, and in which masters and variables. It is immutable. */
public final class TableRequest {
  private final Lists lists;
  private final Map<String, String> point;
  private final OptionalLong prime;
  private final Set<String> included;

  private TableRequest(
      Lists lists, Map<String, String> point, OptionalLong prime, Set<String> included) {
    this.lists = lists;
    this.point = point;
    this.prime = prime;
    this.included = included;
  }

  /** A rule for each of these integrals, which may be none, and may be of several families. */
  public static TableRequest of(Integrals targets) {
    return new TableRequest(
        Lists.of(targets.entries(), List.of()), Map.of(), OptionalLong.empty(), Set.of());
  }

  /**
   * With these masters, which may be only some. Those that vanish or depend on earlier ones are
   * dropped.
   */
  public TableRequest preferring(Integrals masters) {
    return new TableRequest(
        new Lists(lists.targets(), lists.amplitudes(), masters.entries(), lists.relations()),
        point,
        prime,
        included);
  }

  /**
   * With a rule for one more sum of integrals. Its coefficients may hold the invariants, d, eps and
   * any further symbols.
   */
  public TableRequest withAmplitude(String name, String sum) {
    return with(List.of(AmplitudeLists.of(name, sum, "the amplitude " + name)));
  }

  /** The same for each entry of a Mathematica list of rules from names to sums. */
  public TableRequest withAmplitudes(Path file) {
    return with(AmplitudeLists.read(file));
  }

  private TableRequest with(List<Amplitude> more) {
    return new TableRequest(
        new Lists(
            lists.targets(),
            Stream.concat(lists.amplitudes().stream(), more.stream()).toList(),
            lists.preferred(),
            lists.relations()),
        point,
        prime,
        included);
  }

  /**
   * With rational numbers, such as "5/7", for some or all variables. The masters stay the generic
   * ones.
   */
  public TableRequest at(Map<String, String> values) {
    return new TableRequest(
        lists, Collections.unmodifiableMap(new TreeMap<>(values)), prime, included);
  }

  /** Modulo an odd prime of up to 63 bits. Every variable then needs a number. */
  public TableRequest modulo(long prime) {
    return new TableRequest(lists, point, OptionalLong.of(prime), included);
  }

  /**
   * With families that take part although no list names them, so that sectors are mapped onto
   * theirs.
   */
  public TableRequest including(List<String> families) {
    return new TableRequest(lists, point, prime, Set.copyOf(families));
  }

  TableTask task() {
    return new TableTask(lists, point, prime);
  }

  Set<String> included() {
    return included;
  }
}
