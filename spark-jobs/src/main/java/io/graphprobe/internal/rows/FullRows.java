package io.graphprobe.internal.rows;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.graphprobe.error.BadInputException;
import io.graphprobe.internal.algorithm.Request;
import io.graphprobe.internal.input.EdgeTable;
import io.graphprobe.internal.plan.CheckRun;
import io.graphprobe.internal.plan.SavedWitnesses;
import io.graphprobe.internal.request.Conditions;
import io.graphprobe.internal.request.Options;
import io.graphprobe.internal.request.Settings;
import io.graphprobe.internal.subject.Subject;
import io.graphprobe.internal.text.Quoted;
import io.graphprobe.result.Witness;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;

/**
 * The rows of an open graph, for questions that need more of them than their two ids.
 *
 * @param vet reads the ids of all rows, and refuses those that are bad
 * @param open makes a graph of a table that was derived from these rows, once they are vetted
 */
public record FullRows(
    EdgeTable table, boolean skipBad, Runnable vet, Function<EdgeTable, Subject> open) {
  public static boolean areNeeded(Options options) {
    return options.text("by").isPresent() || Conditions.of(options).isPresent();
  }

  /** What can be refused without the rows. */
  public static void validate(Options options) {
    if (!areNeeded(options)) {
      return;
    }
    String option =
        Stream.of("time", "step", "match", "by")
            .filter(name -> options.text(name).isPresent())
            .findFirst()
            .orElseThrow();
    String algorithm = new Settings(options).algorithm();
    if (options.text("index").isPresent()) {
      throw new BadInputException(
          "--"
              + option
              + " needs the columns of the rows, and an index keeps only their ids. Give --edges or --table.");
    } else if (!algorithm.equals("auto") && !algorithm.equals("search")) {
      throw new BadInputException(
          Quoted.of(algorithm)
              + " cannot honour --"
              + option
              + ". For this check --algorithm can be: auto, search.");
    } else if (options.flag("estimate")) {
      throw new BadInputException(
          "--estimate does not go with --" + option + ". Count the rows with \"offenders\".");
    }
  }

  public CheckRun.Settled check(Request request, Subject.Work work) {
    Options options = request.settings().options();
    CheckRun.Settled settled =
        Conditions.of(options).isPresent()
            ? new RowCheck(RowQuestion.of(table, request), skipBad, work).run(vet)
            : new GroupCheck(this, request, work).run();
    if (settled.witnesses().isEmpty()) {
      request.namedIds().stream()
          .filter(this::lacks)
          .forEach(id -> work.ledger().warn(Quoted.of(id) + " is not in the graph."));
      options.text("by").ifPresent(by -> work.ledger().remark("Every group was checked."));
    }
    return settled;
  }

  public List<String> explain(Request request, Subject.Work work) {
    if (Conditions.of(request.settings().options()).isPresent()) {
      return new RowCheck(RowQuestion.of(table, request), skipBad, work).explain();
    }
    Groups.of(table, request.settings().options());
    return List.of(GroupCheck.PLAN);
  }

  /** Why a saved witness does not stand, or empty if it does. */
  public Optional<String> refute(Request request, Witness witness, Subject.Work work) {
    Options options = request.settings().options();
    if (Conditions.of(options).isPresent()) {
      return new RowCheck(RowQuestion.of(table, request), skipBad, work).refute(witness);
    }
    EdgeTable group = Groups.of(table, options).orElseThrow().only(witness.group());
    return SavedWitnesses.refute(open.apply(group), request, witness, work);
  }

  private boolean lacks(String id) {
    Column wanted = lit(RowFrame.id(table, id));
    return RowFrame.of(table, Optional.empty(), true)
        .rows()
        .filter(
            col("src").cast("string").equalTo(wanted).or(col("dst").cast("string").equalTo(wanted)))
        .isEmpty();
  }
}
