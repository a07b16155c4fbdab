package io.graphprobe.internal.input;

import io.graphprobe.error.BadInputException;
import io.graphprobe.internal.input.NamedEnds.Pair;
import io.graphprobe.internal.text.Quoted;
import io.graphprobe.result.Columns.ChosenBy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which columns hold the ids: those asked for, those whose names say so, or the first two. */
final class ColumnChoice {
  private static final Pattern ROW_NUMBER = Pattern.compile("_c0|Unnamed: 0|__index_level_0__");

  private final String source;
  private final FirstRows table;
  private final List<String> names;
  private final SourceOptions options;
  private final Notes notes;
  private final int first;

  private ColumnChoice(String source, FirstRows table, SourceOptions options, Notes notes) {
    this.source = source;
    this.table = table;
    this.names = table.names();
    this.options = options;
    this.notes = notes;
    int needed = options.role() == SourceOptions.Role.EDGES ? 2 : 1;
    if (names.size() < needed) {
      throw new BadInputException(
          source
              + " has too few columns: "
              + MessageText.names(names)
              + ". An edge needs a source and a target.");
    }
    // Spark calls a nameless row number _c0, but so too the first of a file without a header.
    boolean numbered =
        table.width() > needed
            && ROW_NUMBER.matcher(names.get(0)).matches()
            && !names.get(1).equals("_c1");
    this.first = numbered ? 1 : 0;
  }

  static EndColumns choose(String source, FirstRows table, SourceOptions options, Notes notes) {
    ColumnChoice choice = new ColumnChoice(source, table, options, notes);
    return options.role() == SourceOptions.Role.EDGES ? choice.ofEdges() : choice.ofVertices();
  }

  private EndColumns ofVertices() {
    return EndColumns.ofVertices(
        IntStream.range(0, names.size())
            .filter(column -> names.get(column).equalsIgnoreCase("id"))
            .findFirst()
            .orElse(first));
  }

  private EndColumns ofEdges() {
    var src = options.src().map(spec -> ColumnSpec.resolve(spec, table, source));
    var dst = options.dst().map(spec -> ColumnSpec.resolve(spec, table, source));
    if (src.isPresent() && dst.isPresent()) {
      return ends(src.get(), dst.get(), ChosenBy.OPTION);
    }
    List<Pair> named =
        table.named() ? new NamedEnds(table, first).candidates(options.twoMode()) : List.of();
    EndColumns chosen;
    if (src.isPresent() || dst.isPresent()) {
      chosen = completed(src.orElseGet(dst::orElseThrow), src.isPresent(), named);
    } else if (named.isEmpty()) {
      chosen = ends(end(first), end(first + 1), byPosition());
    } else {
      Pair pair = best(named);
      chosen = ends(end(pair.src()), each(pair.dst()), ChosenBy.NAME);
      new NamedEnds(table, first).usualBeside(pair).ifPresent(other -> warnOfRival(pair, other));
    }
    if (!arrow(chosen.src(), chosen.dst()).equals("\"src\" → \"dst\"")) {
      notes.guess("columns " + arrow(chosen.src(), chosen.dst()));
    }
    if (chosen.chosenBy() == ChosenBy.POSITION) {
      holdAgainstRows(chosen, src.isEmpty() && dst.isEmpty());
    }
    return chosen;
  }

  private void warnOfRival(Pair taken, Pair rival) {
    notes.warn(
        "The columns "
            + arrow(end(taken.src()), each(taken.dst()))
            + " of "
            + source
            + " were taken, but the edges could also be "
            + arrow(end(rival.src()), each(rival.dst()))
            + ". Choose with --src and --dst.");
  }

  private ChosenBy byPosition() {
    return table.width() - first <= 2 ? ChosenBy.ONLY_TWO : ChosenBy.POSITION;
  }

  /** With one end given, the other is its partner by name, or else among the first two. */
  private EndColumns completed(List<List<Integer>> given, boolean isSrc, List<Pair> named) {
    List<Pair> pairs = new ArrayList<>(named);
    pairs.add(Pair.of(first, first + 1));
    for (int i = 0; i < pairs.size(); i++) {
      List<List<Integer>> src = end(pairs.get(i).src());
      List<List<Integer>> dst = each(pairs.get(i).dst());
      if (given.equals(src) || dst.containsAll(given)) {
        List<List<Integer>> other = given.equals(src) ? dst : src;
        ChosenBy by = i < named.size() ? ChosenBy.NAME : byPosition();
        return isSrc ? ends(given, other, by) : ends(other, given, by);
      }
    }
    throw new BadInputException(
        "Only one id column of "
            + source
            + " was chosen, of: "
            + MessageText.names(names)
            + ". Give both --src and --dst.");
  }

  private Pair best(List<Pair> named) {
    Optional<Pair> best =
        named.stream().filter(pair -> named.size() == 1 || pair.isAt(first)).findFirst();
    String all =
        named.stream()
            .limit(5)
            .map(pair -> arrow(end(pair.src()), each(pair.dst())))
            .collect(Collectors.joining(", or "));
    if (best.isEmpty()) {
      throw new BadInputException(
          "The edges of "
              + source
              + " could be "
              + all
              + ". Choose, as in "
              + asOptions(named.get(0))
              + ". An id of several columns is written a+b.");
    } else if (named.size() > 1) {
      notes.warn(
          "The edges of "
              + source
              + " could be "
              + all
              + ". The first two columns were taken. Choose with --src and --dst.");
    } else if (!best.get().sure()) {
      notes.warn(
          "The columns "
              + all
              + " of "
              + source
              + " were taken for a key and its parent, though the first rows do not show it."
              + " Choose with --src and --dst.");
    }
    return best.get();
  }

  /** A choice by position is refused where the rows point elsewhere, and otherwise a warning. */
  private void holdAgainstRows(EndColumns chosen, boolean mayRefuse) {
    String taken = arrow(chosen.src(), chosen.dst());
    if (mayRefuse && !options.twoMode() && table.shared(first, first + 1) == 0) {
      Optional<Pair> sharing = mostSharing();
      if (sharing.isPresent()) {
        int src = sharing.get().src();
        int dst = sharing.get().dst().get(0);
        throw new BadInputException(
            "The first two columns of "
                + source
                + " share no id in its first rows, but columns "
                + (src + 1)
                + " and "
                + (dst + 1)
                + (table.named() ? " (" + arrow(end(src), end(dst)) + ")" : "")
                + " do. Give "
                + asOptions(sharing.get())
                + ", or "
                + asOptions(Pair.of(first, first + 1))
                + " if the first two are the edges.");
      }
    }
    if (table.named() || !IntStream.range(2, table.width()).allMatch(table::isEmpty)) {
      notes.warn(
          "Of the "
              + table.width()
              + " columns of "
              + source
              + ", "
              + taken
              + " were taken because they come first. Name the ends with --src and --dst.");
    }
  }

  private Optional<Pair> mostSharing() {
    int last = Math.min(names.size(), FirstRows.COLUMNS);
    return IntStream.range(first, last)
        .boxed()
        .flatMap(src -> IntStream.range(src + 1, last).mapToObj(dst -> Pair.of(src, dst)))
        .filter(pair -> table.plainlyShare(pair.src(), pair.dst().get(0)))
        .max(Comparator.comparingLong(pair -> table.shared(pair.src(), pair.dst().get(0))));
  }

  private EndColumns ends(List<List<Integer>> src, List<List<Integer>> dst, ChosenBy by) {
    for (List<Integer> id : src) {
      if (dst.contains(id)) {
        throw new BadInputException(
            "--src and --dst are both column "
                + Quoted.of(EndColumns.spell(List.of(id), names))
                + ". Choose two different columns.");
      }
    }
    Set<Integer> mayBeEmpty = new HashSet<>(mayBeEmpty(src, dst));
    mayBeEmpty.addAll(mayBeEmpty(dst, src));
    return new EndColumns(src, dst, Set.copyOf(mayBeEmpty), options.lists(), by);
  }

  /** A part that both ends share, such as a tenant, is there even in the row of a root. */
  private List<Integer> mayBeEmpty(List<List<Integer>> end, List<List<Integer>> other) {
    return end.stream()
        .filter(id -> !options.refusesRoots())
        .filter(
            id ->
                options.roots()
                    || id.stream().anyMatch(at -> ColumnNames.parent(names.get(at)).isPresent()))
        .flatMap(List::stream)
        .filter(column -> other.stream().noneMatch(id -> id.contains(column)))
        .toList();
  }

  private String arrow(List<List<Integer>> src, List<List<Integer>> dst) {
    return Quoted.of(EndColumns.spell(src, names))
        + " → "
        + Quoted.of(EndColumns.spell(dst, names));
  }

  private String asOptions(Pair pair) {
    return "--src " + asOption(List.of(pair.src())) + " --dst " + asOption(pair.dst());
  }

  /** By name where a shell would leave the name alone. */
  private String asOption(List<Integer> columns) {
    return columns.stream()
        .map(
            column ->
                table.named() && names.get(column).matches("[A-Za-z_][\\w.]*")
                    ? names.get(column)
                    : String.valueOf(column + 1))
        .collect(Collectors.joining(","));
  }

  private static List<List<Integer>> end(int column) {
    return List.of(List.of(column));
  }

  private static List<List<Integer>> each(List<Integer> columns) {
    return columns.stream().map(List::of).toList();
  }
}
