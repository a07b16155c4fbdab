package io.graphprobe.internal.report;

import io.graphprobe.internal.algorithm.Answer;
import io.graphprobe.internal.text.Numbers;
import io.graphprobe.internal.text.Quoted;
import io.graphprobe.result.Columns;
import io.graphprobe.result.Cost;
import io.graphprobe.result.Profile;
import io.graphprobe.result.Verdict;
import io.graphprobe.result.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results in plain sentences. Nothing here can carry a terminal escape. */
public final class Prose {
  private Prose() {}

  public static String of(Report report) {
    Answer answer = report.answer();
    List<String> lines = new ArrayList<>();
    lines.add(Quoted.plain(report.name()) + ": " + verdict(report));
    lines.add(printable(answer.message()));
    for (Witness witness : answer.witnesses()) {
      lines.add(
          "  "
              + MatchedRows.group(witness, report).map(group -> group + ": ").orElse("")
              + WitnessText.of(WitnessShape.of(witness, report.request())));
      TableText.aligned(MatchedRows.cells(witness, report)).forEach(line -> lines.add("  " + line));
    }
    columns(report.columns()).ifPresent(lines::add);
    answer.warnings().forEach(warning -> lines.add("Warning: " + printable(warning)));
    if (answer.verdict() != Verdict.ERROR) {
      lines.add(cost(answer));
    }
    OffendersHint.of(report).ifPresent(lines::add);
    return String.join("\n", lines);
  }

  public static String of(Profile profile) {
    List<String> lines = new ArrayList<>();
    facts(profile).forEach(fact -> lines.add(row(fact.getKey(), fact.getValue())));
    lines.add("\n" + String.format(Locale.ROOT, "%-24s %15s", "Degree", "Vertices"));
    Map<Long, Long> octaves = new TreeMap<>();
    profile
        .degreeHistogram()
        .forEach((degree, count) -> octaves.merge(Long.highestOneBit(degree), count, Long::sum));
    octaves.forEach(
        (low, count) ->
            lines.add(
                row(
                    Numbers.count(low) + (low < 2 ? "" : " to " + Numbers.count(2 * low - 1)),
                    count)));
    columns(profile.columns()).ifPresent(lines::add);
    profile.warnings().forEach(warning -> lines.add("Warning: " + printable(warning)));
    return String.join("\n", lines);
  }

  public static List<Map.Entry<String, Long>> facts(Profile profile) {
    return List.of(
        Map.entry("Rows", profile.rows()),
        Map.entry("Vertices", profile.vertices()),
        Map.entry("Distinct edges", profile.edges()),
        Map.entry("Self-loops", profile.selfLoops()),
        Map.entry("Largest degree", profile.maxDegree()),
        Map.entry("Arboricity at most", profile.arboricityBound()));
  }

  /** Which columns were taken, unless the user or the format named them. */
  public static Optional<String> columns(Optional<Columns> columns) {
    return columns
        .filter(Columns::guessed)
        .map(
            ends ->
                "Columns: "
                    + Quoted.of(ends.src())
                    + " → "
                    + Quoted.of(ends.dst())
                    + switch (ends.chosenBy()) {
                      case ONLY_TWO -> ", the only two.";
                      case POSITION -> ", by position.";
                      default -> ", by name.";
                    });
  }

  public static String verdict(Report report) {
    return report.answer().verdict()
        + (report.onlyWarns() && report.exitCode() > Report.BAD_INPUT ? " (a warning)" : "");
  }

  /** Such as "3 checks: 2 holds, 1 violated." */
  public static String tally(List<Report> reports) {
    Map<Verdict, Long> counts = new TreeMap<>();
    reports.forEach(report -> counts.merge(report.answer().verdict(), 1L, Long::sum));
    return Numbers.count(reports.size(), "check", "checks")
        + counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", ", ": ", "."));
  }

  /** How far a verdict can be relied on. */
  public static String guarantee(Answer answer) {
    return switch (answer.verdict()) {
      case HOLDS -> "Certain: no violation exists.";
      case VIOLATED -> "Certain: the witness was checked against the rows.";
      case LIKELY_HOLDS -> "Not certain: " + odds(answer);
      case LIKELY_VIOLATED -> "Not certain: this is an estimate from a sample, with no witness.";
      case INCONCLUSIVE -> "No verdict: the check ended before it could decide.";
      case ERROR -> "No verdict: the check could not be carried out.";
    };
  }

  private static String odds(Answer answer) {
    if (answer.confidence().isEmpty()) {
      return "nothing was found by a tester whose constants are measured, not proved.";
    }
    double epsilon = answer.epsilon().orElse(0);
    return "a graph "
        + (epsilon == 0
            ? "with even one match"
            : "that needs more than " + Numbers.percent(epsilon) + " of its edges changed")
        + " is caught at least "
        + Numbers.percent(answer.confidence().getAsDouble())
        + " of the time.";
  }

  public static String cost(Answer answer) {
    return "By " + answer.algorithm() + ": " + cost(answer.cost()) + ".";
  }

  static String cost(Cost cost) {
    List<String> parts = new ArrayList<>();
    parts.add(String.format(Locale.ROOT, "%.2f s", cost.seconds()));
    parts.add(Numbers.count(cost.rowsRead(), "row", "rows") + " read");
    if (cost.passes() > 0) {
      parts.add(Numbers.count(cost.passes(), "scan", "scans"));
    }
    if (cost.queries() > 0) {
      parts.add(Numbers.count(cost.queries(), "query", "queries"));
    }
    return String.join(", ", parts);
  }

  /** Keeps the line breaks of our own messages, and escapes all else that a terminal obeys. */
  public static String printable(String text) {
    return Stream.of(text.split("\n", -1)).map(Quoted::plain).collect(Collectors.joining("\n"));
  }

  private static String row(String label, long value) {
    return String.format(Locale.ROOT, "%-24s %,15d", label, value);
  }
}
