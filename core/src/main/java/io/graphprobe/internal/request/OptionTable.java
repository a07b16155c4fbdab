package io.graphprobe.internal.request;

import static io.graphprobe.internal.request.Option.Group.BUDGET;
import static io.graphprobe.internal.request.Option.Group.CERTAINTY;
import static io.graphprobe.internal.request.Option.Group.COLUMNS;
import static io.graphprobe.internal.request.Option.Group.FILES;
import static io.graphprobe.internal.request.Option.Group.LABEL;
import static io.graphprobe.internal.request.Option.Group.MEANING;
import static io.graphprobe.internal.request.Option.Group.OFFENDERS;
import static io.graphprobe.internal.request.Option.Group.OUTPUT;
import static io.graphprobe.internal.request.Option.Group.PROPERTY;
import static io.graphprobe.internal.request.Option.choice;
import static io.graphprobe.internal.request.Option.flag;

import io.graphprobe.internal.request.Option.Group;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Every option, for the help, suites, Java and Python alike. Front ends hand them over as one map
 * of text, with {@code property} beside them.
 */
public final class OptionTable {
  public static final List<String> LOCATIONS = List.of("edges", "table", "index");

  public static final List<Option> ALL =
      List.of(
          new Option("edges", FILES, "PATH", "A file, folder or glob of edges.").notBlank(),
          new Option("table", FILES, "NAME", "A catalog table of edges.").notBlank(),
          new Option("index", FILES, "DIR", "An index saved by the index command.").notBlank(),
          choice("freshness", FILES, "check|skip", "Warn if an index is out of date (check)."),
          new Option("format", FILES, "NAME", "parquet, csv, json, mtx, …; detected by default."),
          new Option("vertices", FILES, "PATH", "Further vertices, which may have no edge.")
              .notBlank(),
          new Option("delimiter", FILES, "TEXT", "comma, tab, semicolon, pipe, space, or itself."),
          new Option("header", FILES, "yes|no", "Whether a text file names its columns."),
          new Option("skip-lines", FILES, "N", "Lines to skip at the top of each file."),
          new Option("encoding", FILES, "NAME", "Such as UTF-16LE or windows-1252."),
          new Option("comments", FILES, "MARKS", "What begins a comment line, or none."),
          new Option(
              "src", COLUMNS, "COLUMN", "Where an edge starts: a name, or a position from 1."),
          new Option("dst", COLUMNS, "COLUMN", "Where it ends; a,b for several, a+b for one id."),
          flag("roots", COLUMNS, "A row with one empty id is a root, not a bad row."),
          flag("lists", COLUMNS, "Text such as {3,6} or [3, 6] lists several ids."),
          new Option("where", COLUMNS, "SQL", "Only rows that meet this condition."),
          new Option("ids", COLUMNS, "text|integer", "integer makes 007 and 7 one id."),
          flag("two-mode", COLUMNS, "7 in --src and 7 in --dst are different things."),
          choice(
              "bad-rows",
              COLUMNS,
              "fail|skip",
              "For malformed rows and null ids (fail, but take roots)."),
          flag("allow-empty", COLUMNS, "Accept an input without rows."),
          flag("directed", MEANING, "(a,b) and (b,a) are different edges."),
          choice("self-loops", MEANING, "keep|drop", "Whether (a,a) is a cycle (keep)."),
          new Option("pattern", PROPERTY, "P", "triangle, cycle:3..6, (a)-[]->(b); (b)-[]->(a), …"),
          flag("induced", PROPERTY, "Only matches with no other edge among their ids."),
          new Option("from", PROPERTY, "ID", "separated: where a path would start."),
          new Option("to", PROPERTY, "ID", "separated: where it would end."),
          new Option("limit", PROPERTY, "D", "max-degree: the most distinct neighbours allowed.")
              .whole(0, Long.MAX_VALUE),
          choice("direction", PROPERTY, "in|out", "max-degree: count only edges in, or only out."),
          new Option("through", PROPERTY, "ID", "Only cycles or matches that contain this id."),
          new Option("by", PROPERTY, "COLUMNS", "Each group of rows is a graph of its own.")
              .notBlank(),
          new Option("time", PROPERTY, "COLUMN", "The rows of a match follow each other in time.")
              .notBlank(),
          new Option(
                  "time-format", PROPERTY, "F", "seconds, millis, micros, nanos, or dd/MM/yyyy …")
              .notBlank(),
          new Option("window", PROPERTY, "SPAN", "The most from first row to last, such as 7d.")
              .taking(
                  "a span such as 90s, 10m, 1h or 7d, or a number in the column's unit",
                  Conditions::span,
                  span -> true),
          choice(
              "ties", PROPERTY, "forbid|allow", "Whether equal times follow each other (forbid)."),
          choice("order", PROPERTY, "time|any", "With any, only the window counts (time)."),
          new Option("step", PROPERTY, "SQL", "A condition on each row prev and the row next.")
              .notBlank(),
          new Option("match", PROPERTY, "SQL", "A condition on the pattern's named parts.")
              .notBlank(),
          flag("exact", CERTAINTY, "Never settle for a likely verdict."),
          new Option(
                  "epsilon",
                  CERTAINTY,
                  "E",
                  "A sample may miss a fault that changing this share of edges mends (0.01).")
              .decimal(1, "a number above 0 and below 1, such as 0.01"),
          new Option(
                  "confidence", CERTAINTY, "C", "The chance that it catches a larger fault (0.99).")
              .decimal(1, "a number above 0 and below 1, such as 0.99"),
          new Option("algorithm", CERTAINTY, "NAME", "One from the algorithms command (auto)."),
          new Option("seed", CERTAINTY, "N", "Makes random choices repeatable (1).")
              .whole(Long.MIN_VALUE, Long.MAX_VALUE),
          new Option("witnesses", CERTAINTY, "N", "How many examples of a violation to show (1).")
              .whole(1, 100_000),
          flag("estimate", CERTAINTY, "Estimate the share of offending edges."),
          new Option("max-queries", CERTAINTY, "N", "Give up after this many look-ups of a vertex.")
              .whole(0, Long.MAX_VALUE),
          new Option(
                  "arboricity", CERTAINTY, "N", "For a tester: a bound on how dense the graph is.")
              .whole(1, Long.MAX_VALUE),
          new Option(
                  "degree-bound", CERTAINTY, "N", "For a tester: the most neighbours of a vertex.")
              .whole(1, Long.MAX_VALUE),
          new Option("timeout", BUDGET, "SECONDS", "Give up after this long.")
              .decimal(1e9, "a number of seconds above 0"),
          new Option("task-memory", BUDGET, "SIZE", "What one task may hold, such as 64m.").size(),
          new Option("name", LABEL, "TEXT", "What to call the check in results."),
          choice("level", LABEL, "error|warn", "How much its failure counts (error)."),
          new Option("offenders", OFFENDERS, "PATH", "If it is violated, write its rows here.")
              .notBlank(),
          flag("overwrite", OFFENDERS, "Replace a table that graphprobe wrote before."),
          new Option("results", OUTPUT, "PATH", "Append the results to this Parquet table.")
              .notBlank(),
          new Option("run-id", OUTPUT, "ID", "Names the run there; a retry replaces its rows.")
              .notBlank(),
          new Option("report", OUTPUT, "FILE.html", "Write one page with the witnesses drawn.")
              .taking(
                  "a file name that ends in .html",
                  text -> text,
                  text -> text.matches("(?is).*\\.html?")),
          choice("fail-on", OUTPUT, "error|warn|never", "The least level that fails (error)."));

  private OptionTable() {}

  public static List<Option> in(Group... groups) {
    return ALL.stream().filter(option -> List.of(groups).contains(option.group())).toList();
  }

  public static Optional<Option> find(String name) {
    return ALL.stream().filter(option -> option.name().equals(name)).findFirst();
  }

  /** The values that belong to these groups, in order of their names. */
  public static Map<String, String> only(Map<String, String> values, Group... groups) {
    Map<String, String> kept = new TreeMap<>(values);
    kept.keySet().retainAll(in(groups).stream().map(Option::name).toList());
    return kept;
  }

  /** The later values win. */
  public static Map<String, String> merged(Map<String, String> first, Map<String, String> later) {
    Map<String, String> merged = new TreeMap<>(first);
    merged.putAll(later);
    return merged;
  }
}
