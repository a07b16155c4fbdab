package io.graphprobe.internal.input;

import io.graphprobe.internal.input.ColumnNames.ParentName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the ends of the edges by the columns' names. The rows settle what the names leave open. */
final class NamedEnds {
  /** Role words that say which way the edge runs. */
  private static final List<List<String>> DIRECTED_ROLES =
      Stream.concat(
              ColumnNames.USUAL_PAIRS.stream().filter(pair -> !pair.contains("parent")),
              ColumnNames.pairs(
                  "orig dest, source tgt, src destination, caller callee, follower followed,"
                      + " upstream downstream, predecessor successor, pickup dropoff,"
                      + " sending receiving, originator beneficiary, referrer referred")
                  .stream())
          .toList();

  /** Role words whose edges are drawn either way. */
  private static final List<List<String>> UNDIRECTED_ROLES =
      ColumnNames.pairs(
          "seller buyer, head tail, subject object, parent child, lender borrower, debtor creditor,"
              + " supplier customer");

  /** Words that also tell apart columns that are no ends, such as two lines of an address. */
  private static final List<List<String>> DOUBTFUL_ROLES =
      ColumnNames.pairs(
          "1 2, a b, u v, left right, start end, prev next, before after, input output");

  /** What the key is called beside a parent of this name. */
  private static final Map<String, String> CHILD_WORDS =
      Map.of(
          "parent", "child",
          "assembly", "component|part|child",
          "manager|mgr|reports?to|supervisor|boss|superior", "employee|emp|staff|worker",
          "sire|dam|father|mother", "ind|individual|animal|offspring|progeny|child",
          "ancestor", "descendant");

  /**
   * Columns that could be the ends.
   *
   * @param dst more than one for a father and a mother
   * @param sure false if nothing but a likeness of the values picked the key
   */
  record Pair(int src, List<Integer> dst, boolean sure) {
    static Pair of(int src, int dst) {
      return new Pair(src, List.of(dst), true);
    }

    boolean isAt(int first) {
      return dst.size() == 1 && Set.of(first, first + 1).equals(Set.of(src, dst.get(0)));
    }
  }

  private final FirstRows table;
  private final List<String> names;
  private final List<List<String>> words;
  private final List<Integer> columns;
  private final int first;

  /** The first column that counts is at {@code first}, after any row number. */
  NamedEnds(FirstRows table, int first) {
    this.table = table;
    this.names = table.names();
    this.words = names.stream().map(ColumnNames::words).toList();
    this.first = first;
    this.columns =
        IntStream.range(first, names.size())
            .filter(column -> !ColumnNames.saysAttribute(names.get(column)))
            .boxed()
            .toList();
  }

  /** Whether these could be the names of a header, by the names alone. */
  static boolean inHeader(List<String> names) {
    NamedEnds ends = new NamedEnds(FirstRows.ofText(names, true, List::of), 0);
    return !ends.candidates(false).isEmpty();
  }

  /** The pairs that the best rule finds. Two-mode columns are never a key and its parent. */
  List<Pair> candidates(boolean twoMode) {
    Optional<Pair> usual =
        ColumnNames.usualPair(names).map(pair -> Pair.of(pair.get(0), pair.get(1)));
    // From and to may be dates, which are the ends only if nothing else is.
    boolean doubtful =
        usual.isPresent()
            && table.width() > 2
            && ColumnNames.bare(names.get(usual.get().src())).equals("from")
            && !holdsIds(usual.get());
    if (usual.isPresent() && !doubtful) {
      return List.of(usual.get());
    }
    List<Pair> found = byRoles();
    if (found.isEmpty() && !twoMode) {
      found = keysAndParents();
    }
    return found.isEmpty() ? usual.stream().toList() : narrowed(found);
  }

  /** A pair of usual names among the columns that the chosen pair leaves. */
  Optional<Pair> usualBeside(Pair chosen) {
    List<String> others = new ArrayList<>(names);
    others.set(chosen.src(), "");
    chosen.dst().forEach(column -> others.set(column, ""));
    return ColumnNames.usualPair(others)
        .map(pair -> Pair.of(pair.get(0), pair.get(1)))
        .filter(this::holdsIds);
  }

  private List<Pair> byRoles() {
    List<Pair> found = new ArrayList<>(differingIn(DIRECTED_ROLES));
    differingIn(UNDIRECTED_ROLES).forEach(pair -> found.add(asItStands(pair)));
    if (found.isEmpty()) {
      differingIn(DOUBTFUL_ROLES).stream()
          .filter(pair -> !isOfSeries(pair.src()) && isBorneOut(pair))
          .forEach(pair -> found.add(asItStands(pair)));
    }
    return found.stream().distinct().toList();
  }

  private List<Pair> differingIn(List<List<String>> roles) {
    List<Pair> found = new ArrayList<>();
    for (List<String> role : roles) {
      for (int src : columns) {
        Set<String> rests = rests(role.get(0), src);
        for (int dst : rests.isEmpty() ? List.<Integer>of() : columns) {
          if (src != dst && !Collections.disjoint(rests, rests(role.get(1), dst))) {
            found.add(Pair.of(src, dst));
          }
        }
      }
    }
    return found.stream().filter(this::holdsIds).toList();
  }

  private Set<String> rests(String role, int column) {
    return ColumnNames.without(role, words.get(column)).stream()
        .filter(rest -> !ColumnNames.saysAttribute(rest))
        .collect(Collectors.toSet());
  }

  /** The 1 and 2 of V1, V2, V3 only number the columns. */
  private boolean isOfSeries(int column) {
    Set<String> rests =
        Stream.of("1", "a")
            .flatMap(role -> rests(role, column).stream())
            .collect(Collectors.toSet());
    return IntStream.range(0, names.size())
        .anyMatch(
            other ->
                Stream.of("0", "3", "c")
                    .anyMatch(role -> !Collections.disjoint(rests, rests(role, other))));
  }

  private boolean isBorneOut(Pair pair) {
    return ColumnNames.saysId(names.get(pair.src()))
        || table.plainlyShare(pair.src(), pair.dst().get(0))
        || (pair.isAt(first) && table.width() - first == 2);
  }

  private List<Pair> keysAndParents() {
    List<Pair> found = new ArrayList<>();
    for (int column : columns) {
      ColumnNames.parent(names.get(column))
          .filter(name -> table.holdsIds(column))
          .flatMap(name -> keyOf(column, name))
          .ifPresent(found::add);
    }
    List<Integer> parents = found.stream().map(pair -> pair.dst().get(0)).toList();
    boolean couple =
        found.size() == 2
            && found.get(0).src() == found.get(1).src()
            && parents.stream().filter(column -> hasWord(column, "(sire|father)(id)?")).count() == 1
            && parents.stream().filter(column -> hasWord(column, "(dam|mother)(id)?")).count() == 1;
    return couple
        ? List.of(new Pair(found.get(0).src(), parents, found.stream().anyMatch(Pair::sure)))
        : found.stream().map(this::asItStands).toList();
  }

  private Optional<Pair> keyOf(int parent, ParentName name) {
    List<Integer> others =
        columns.stream().filter(column -> ColumnNames.parent(names.get(column)).isEmpty()).toList();
    List<Integer> byName = keysByName(name, others);
    if (byName.size() == 1 || (!byName.isEmpty() && table.isEmpty(parent))) {
      return Optional.of(Pair.of(byName.get(0), parent));
    }
    List<Integer> keys = new ArrayList<>(byName);
    if (table.width() - first == 2) {
      return others.stream().findFirst().map(key -> Pair.of(key, parent));
    } else if (byName.isEmpty() && parent > first + 1 && table.plainlyShare(first, first + 1)) {
      return Optional.empty();
    }
    others.stream()
        .filter(key -> table.holdsIds(key) && table.uniqueness(key) > 0.5)
        .sorted(Comparator.comparing(key -> !ColumnNames.saysId(names.get(key))))
        .forEach(keys::add);
    Optional<Integer> sharing =
        keys.stream().filter(key -> table.shared(key, parent) > 0).findFirst();
    // In a large table the parents may all lie beyond the first rows.
    return sharing
        .map(key -> Pair.of(key, parent))
        .or(
            () ->
                keys.stream()
                    .filter(key -> byName.contains(key) || ColumnNames.saysId(names.get(key)))
                    .filter(key -> table.lookAlike(key, parent))
                    .findFirst()
                    .map(key -> new Pair(key, List.of(parent), false)));
  }

  /** Best first: stop_id for parent_stop_id, EmployeeId for ReportsTo, and a plain id. */
  private List<Integer> keysByName(ParentName parent, List<Integer> others) {
    Predicate<Integer> isRest = key -> ColumnNames.bare(names.get(key)).equals(parent.rest());
    if (!parent.rest().equals("id") && others.stream().anyMatch(isRest)) {
      return others.stream().filter(isRest).limit(1).toList();
    }
    String child =
        CHILD_WORDS.entrySet().stream()
            .filter(entry -> parent.word().matches("(" + entry.getKey() + ")s?"))
            .map(entry -> "(" + entry.getValue() + ")(id|key|no|code|number)?")
            .findFirst()
            .orElseThrow();
    Predicate<Integer> isChild = key -> ColumnNames.bare(names.get(key)).matches(child);
    Predicate<Integer> isId = key -> ColumnNames.bare(names.get(key)).equals("id");
    return Stream.concat(others.stream().filter(isChild), others.stream().filter(isId)).toList();
  }

  /** Of from_id, to_id, from_name and to_name, the ids. */
  private List<Pair> narrowed(List<Pair> found) {
    if (found.size() == 1 || found.stream().anyMatch(pair -> pair.isAt(first))) {
      return found;
    }
    List<Pair> ids =
        found.stream()
            .filter(pair -> ColumnNames.saysId(names.get(pair.src())))
            .filter(pair -> ColumnNames.saysId(names.get(pair.dst().get(0))))
            .toList();
    return ids.isEmpty() ? found : ids;
  }

  /** Where the names give no direction, the first two columns run from first to second. */
  private Pair asItStands(Pair pair) {
    return pair.isAt(first) ? new Pair(first, List.of(first + 1), pair.sure()) : pair;
  }

  private boolean holdsIds(Pair pair) {
    return table.holdsIds(pair.src()) && table.holdsIds(pair.dst().get(0));
  }

  private boolean hasWord(int column, String pattern) {
    return words.get(column).stream().anyMatch(Pattern.compile(pattern).asMatchPredicate());
  }
}
