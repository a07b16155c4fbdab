package io.graphprobe.internal.engine;

import io.graphprobe.error.BadInputException;
import io.graphprobe.internal.access.oracle.Store;
import io.graphprobe.internal.algorithm.Answer;
import io.graphprobe.internal.algorithm.Ledger;
import io.graphprobe.internal.algorithm.MeasuredCost;
import io.graphprobe.internal.algorithm.Request;
import io.graphprobe.internal.index.IndexSubject;
import io.graphprobe.internal.index.IndexWriter;
import io.graphprobe.internal.input.EdgeTable;
import io.graphprobe.internal.input.Sources;
import io.graphprobe.internal.plan.CheckRun;
import io.graphprobe.internal.plan.Explanation;
import io.graphprobe.internal.plan.Profiler;
import io.graphprobe.internal.plan.SavedWitnesses;
import io.graphprobe.internal.request.OptionTable;
import io.graphprobe.internal.request.Options;
import io.graphprobe.internal.request.Settings;
import io.graphprobe.internal.rows.FullRows;
import io.graphprobe.internal.scan.TableRows;
import io.graphprobe.internal.spark.PartFrames;
import io.graphprobe.internal.spark.RepeatableRows;
import io.graphprobe.internal.subject.RowSubject;
import io.graphprobe.internal.subject.Subject;
import io.graphprobe.internal.table.TableRequest;
import io.graphprobe.internal.table.TableResult;
import io.graphprobe.internal.table.TableRun;
import io.graphprobe.result.Columns;
import io.graphprobe.result.Cost;
import io.graphprobe.result.Profile;
import io.graphprobe.result.Witness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A graph that has been opened for checks, which share its scans and shards. Options go by their
 * long names. Bad input is a {@code BadInputException}; any other exception is a failed job.
 */
public final class OpenGraph implements AutoCloseable {
  /** What {@link #index} wrote. */
  public record Indexed(long vertices, long edges, long bytes, List<String> warnings) {}

  private final SparkSession spark;
  private final Options source;
  private Subject subject;
  private Optional<TableRows> rows;
  private boolean holdsRows;

  /** Scans of tables that were made from the rows, during the running operation. */
  private final List<TableRows> derived = new ArrayList<>();

  private final Operations operations;

  private OpenGraph(EdgeTable table, Options source) {
    TableRows scans = new TableRows(table, source);
    this.spark = table.rows().sparkSession();
    this.source = source;
    this.subject = new RowSubject(scans);
    this.rows = Optional.of(scans);
    this.operations = new Operations(spark);
    operations.onClose(scans::close);
  }

  private OpenGraph(SparkSession spark, IndexSubject index, Options source) {
    this.spark = spark;
    this.source = source;
    this.subject = index;
    this.rows = Optional.empty();
    this.operations = new Operations(spark);
    operations.onClose(index::close);
  }

  /**
   * Opens {@code edges}, {@code table} or {@code index}. Besides the source's own options it reads
   * {@code bad-rows} and {@code allow-empty}.
   */
  public static OpenGraph open(SparkSession spark, Map<String, String> values) {
    Options options = new Options(values);
    Optional<String> location = options.text("index");
    return location.isEmpty()
        ? new OpenGraph(Sources.open(spark, options), options)
        : new OpenGraph(spark, SavedIndex.open(spark, location.get(), options), options);
  }

  public static OpenGraph of(
      Dataset<Row> edges, Optional<Dataset<Row>> vertices, Map<String, String> values) {
    Options options = new Options(values);
    return new OpenGraph(Sources.of(edges, vertices, options), options);
  }

  /** One line on what was guessed about the input, or empty. */
  public String guessed() {
    return rows.map(scans -> scans.table().guessed()).orElse("");
  }

  /** Those of the rows, or those that an index was built from if it recorded them. */
  public Optional<Columns> columns() {
    return subject instanceof IndexSubject index
        ? index.columns()
        : rows.map(scans -> scans.table().columns());
  }

  /**
   * Progress comes as short phrases, from the first step on; the caller decides when to show them.
   */
  public Answer check(Request request, Consumer<String> progress) {
    long start = System.nanoTime();
    AtomicReference<CheckRun> check = new AtomicReference<>();
    Answer answer =
        run(
            request.property(),
            request.settings(),
            progress,
            work -> {
              CheckRun own = new CheckRun(subject, request, work, start);
              check.set(own);
              compareIndexWithSource();
              return fullRows(request.settings(), work)
                  .map(full -> full.check(request, work))
                  // The subject may by now be a steady copy of the rows.
                  .map(settled -> new CheckRun(subject, request, work, start).adopt(settled))
                  .orElseGet(own::run);
            },
            reason -> Objects.requireNonNull(check.get()).stopped(reason));
    return answer.with(answer.cost(), warnings(answer.warnings()));
  }

  /** The plan and what theory says, as paragraphs, without a scan. */
  public List<String> explain(Request request) {
    return run(
        "explain",
        request.settings(),
        step -> {},
        work ->
            FullRows.areNeeded(request.settings().options())
                ? fullRows(work).explain(request, work)
                : Explanation.of(subject, request, work),
        OpenGraph::fail);
  }

  /** Reads {@code directed}, {@code task-memory} and {@code timeout}. */
  public Profile profile(Map<String, String> values, Consumer<String> progress) {
    Options options = new Options(values);
    if (FullRows.areNeeded(options)) {
      throw new BadInputException(
          "A profile covers the whole graph. Leave out --by and the conditions on rows.");
    }
    return run(
        "profile",
        new Settings(options),
        progress,
        work -> {
          compareIndexWithSource();
          return Profiler.of(
              subject, work, options.flag("directed"), () -> warnings(List.of()), columns());
        },
        OpenGraph::fail);
  }

  /** Reads {@code task-memory} and {@code timeout}. */
  public Indexed index(String out, Map<String, String> options, Consumer<String> progress) {
    if (!(subject instanceof RowSubject table)) {
      throw new BadInputException(
          "An index is built from rows. Give --edges or --table, not --index.");
    }
    Settings settings = new Settings(new Options(options));
    IndexWriter writer = new IndexWriter(out, rows.orElseThrow().table(), source);
    try {
      IndexWriter.Written written =
          run(
              "index",
              settings,
              progress,
              work -> writer.write(table, () -> warnings(List.of()), work),
              OpenGraph::fail);
      boolean directed = new Options(options).flag("directed");
      Store.Shape shape = written.shape();
      List<String> own =
          new Options(options).is("self-loops", "drop")
              ? List.of(
                  "An index keeps its self-loops. Give --self-loops drop to each check of it.")
              : List.of();
      return new Indexed(
          shape.vertices(),
          directed ? shape.arcs() : shape.edges(),
          written.bytes(),
          warnings(own));
    } catch (Exception e) {
      writer.abandon(e);
      throw e;
    }
  }

  /** With {@code keep}, the result has a DataFrame that stays valid after closing. */
  public TableResult table(TableRequest request, boolean keep, Consumer<String> progress) {
    long start = System.nanoTime();
    List<String> reasons = new ArrayList<>();
    AtomicReference<Subject.Work> spent = new AtomicReference<>();
    try (TableRun table = new TableRun(spark, request, keep)) {
      Optional<TableResult.Body> body =
          this.<Optional<TableResult.Body>>run(
                  "table",
                  request.settings(),
                  progress,
                  work -> {
                    spent.set(work);
                    compareIndexWithSource();
                    if (request.listsRows()) {
                      holdRowsSteady(work);
                    }
                    return Optional.of(
                        fullRows(request.settings(), work)
                            .map(full -> table.compute(full, work))
                            .orElseGet(
                                () -> table.compute(subject, rows.map(TableRows::table), work)));
                  },
                  reason -> {
                    reasons.add(reason + " Raise it, or leave it out.");
                    return Optional.empty();
                  })
              .map(computed -> table.publish(computed, reasons));
      Subject.Work work = Objects.requireNonNull(spent.get());
      Ledger ledger = work.ledger();
      reasons.addAll(warnings(ledger.warnings()));
      double seconds = Math.ceil((System.nanoTime() - start) / 1e6) / 1e3;
      Cost cost =
          new MeasuredCost(seconds, ledger.rowsRead(), ledger.passes(), 0, 1, work.engine().jobs());
      return new TableResult(body, cost, reasons, columns(), ledger.details());
    }
  }

  /** Why a saved witness does not stand, or empty if it does. */
  public Optional<String> verify(Request request, Witness witness) {
    return run(
        "verify",
        request.settings(),
        step -> {},
        work ->
            fullRows(request.settings(), work)
                .map(full -> full.refute(request, witness, work))
                .orElseGet(() -> SavedWitnesses.refute(subject, request, witness, work)),
        OpenGraph::fail);
  }

  /**
   * The user's rows, with all their columns, that are edges of these witnesses. Call it before
   * closing; the result stays usable afterwards. From an index they are {@code src} and {@code
   * dst}.
   */
  public Dataset<Row> rowsOf(Request request, List<Witness> witnesses) {
    return rows.map(scans -> WitnessRows.of(scans, request, witnesses))
        .orElseGet(() -> WitnessRows.ofIds(spark, witnesses, subject.ids().text()));
  }

  /**
   * Stops the running operation, and any later one, from any thread. They throw a
   * CancellationException.
   */
  public void cancel() {
    operations.cancel();
  }

  @Override
  public void close() {
    operations.close();
  }

  private <T> T run(
      String title,
      Settings settings,
      Consumer<String> progress,
      Function<Subject.Work, T> body,
      Function<String, T> onTimeout) {
    try {
      return operations.run(
          title, settings, subject.estimatedRows(), this::countRowsRead, progress, body, onTimeout);
    } finally {
      derived.clear();
    }
  }

  private void countRowsRead(Ledger ledger) {
    Stream.concat(rows.stream(), derived.stream()).forEach(scans -> ledger.read(scans.settle(), 0));
  }

  /** Present if the options ask about more than the two ids. */
  private Optional<FullRows> fullRows(Settings settings, Subject.Work work) {
    if (!FullRows.areNeeded(settings.options())) {
      return Optional.empty();
    }
    FullRows.validate(settings.options());
    holdRowsSteady(work);
    return Optional.of(fullRows(work));
  }

  private FullRows fullRows(Subject.Work work) {
    TableRows scans = rows.orElseThrow();
    Options lenient =
        new Options(
            OptionTable.merged(source.texts(), Map.of("bad-rows", "skip", "allow-empty", "true")));
    return new FullRows(
        scans.table(),
        source.is("bad-rows", "skip"),
        () -> scans.vet(work),
        table -> {
          TableRows more = new TableRows(table, lenient);
          operations.onClose(more::close);
          derived.add(more);
          return new RowSubject(more);
        });
  }

  /** Rows that may not come again are read once with all their columns, and become the graph. */
  private void holdRowsSteady(Subject.Work work) {
    EdgeTable table = rows.map(TableRows::table).orElse(null);
    if (table != null && !holdsRows && !new RepeatableRows(table.rows()).isSteady()) {
      RepeatableRows once = new RepeatableRows(table.rows());
      operations.onClose(once::close);
      Dataset<Row> copy = PartFrames.of(spark, once.rows(work.engine()), table.rows().schema());
      TableRows scans = new TableRows(table.withRows(copy), source);
      operations.onClose(scans::close);
      subject = new RowSubject(scans);
      rows = Optional.of(scans);
      holdsRows = true;
    }
  }

  private void compareIndexWithSource() {
    if (subject instanceof IndexSubject index && !source.is("freshness", "skip")) {
      index.compareWithSource();
    }
  }

  private List<String> warnings(List<String> own) {
    List<String> ofSource =
        subject instanceof IndexSubject index ? index.warnings() : rows.orElseThrow().warnings();
    return Stream.concat(ofSource.stream(), own.stream()).toList();
  }

  @SuppressWarnings("TypeParameterUnusedInFormals")
  private static <T> T fail(String reason) {
    throw new IllegalStateException(reason + " Raise it, or leave it out.");
  }
}
