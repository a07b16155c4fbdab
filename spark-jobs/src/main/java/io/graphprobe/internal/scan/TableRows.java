package io.graphprobe.internal.scan;

import io.graphprobe.error.BadInputException;
import io.graphprobe.internal.access.parts.Engine;
import io.graphprobe.internal.access.parts.Parts;
import io.graphprobe.internal.graph.ids.Batch;
import io.graphprobe.internal.graph.ids.Ids;
import io.graphprobe.internal.input.EdgeTable;
import io.graphprobe.internal.input.Ends;
import io.graphprobe.internal.request.Options;
import io.graphprobe.internal.spark.Bytes;
import io.graphprobe.internal.spark.RepeatableRows;
import io.graphprobe.internal.spark.SparkCalls;
import io.graphprobe.internal.spark.SparkEngine;
import io.graphprobe.internal.subject.RowSource;
import io.graphprobe.internal.subject.Subject;
import io.graphprobe.internal.text.Numbers;
import io.graphprobe.internal.text.Quoted;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/** The two id columns of a table, as scans. It keeps account of what every scan has met. */
public final class TableRows implements RowSource, AutoCloseable {
  private static final int SLICE_PARTITIONS = 4;

  /** A task of fewer rows costs more to start and to shuffle than to run. */
  private static final long TASK_ROWS = 1 << 19;

  private static final int LEAST_TASKS = 32;

  private final EdgeTable table;
  private final boolean skipBad;
  private final boolean allowEmpty;
  private final Dataset<Row> selected;
  private final int[] widths;
  private final Ids ids;
  private final CollectionAccumulator<byte[]> reports;
  private final RepeatableRows edgeRows;
  private final Optional<RepeatableRows> vertices;
  private final Map<Integer, Long> badRows = new HashMap<>();
  private final Map<Integer, Long> roots = new HashMap<>();
  private final Set<Integer> wholePartitions = new HashSet<>();
  private final Set<Ids> collided = new HashSet<>();
  private @Nullable Function<Scanner.Task, JavaRDD<Batch>> scans;
  private int partitions = -1;
  private boolean sawRow;
  private boolean sawHashed;

  /**
   * Reads {@code bad-rows} and {@code allow-empty}; and {@code hash-bits}, which only tests give.
   */
  public TableRows(EdgeTable table, Options options) {
    this.table = table;
    this.skipBad = options.is("bad-rows", "skip");
    this.allowEmpty = options.flag("allow-empty");
    this.selected = table.ends().pairs(table.rows());
    this.edgeRows = new RepeatableRows(selected);
    this.vertices =
        table
            .vertices()
            .map(all -> all.toDF("id", "second").selectExpr("cast(id as string)", "second"))
            .map(RepeatableRows::new);
    this.widths =
        Stream.of(selected.schema().fields())
            .map(StructField::dataType)
            .mapToInt(type -> type instanceof StringType ? 0 : type.defaultSize())
            .toArray();
    this.ids =
        new Ids(
            widths[0] == 0,
            table.twoMode(),
            0,
            options.text("hash-bits").map(Integer::valueOf).orElse(63));
    this.reports = table.rows().sparkSession().sparkContext().collectionAccumulator();
  }

  public EdgeTable table() {
    return table;
  }

  /** Whether a second reading of the table could give other rows. */
  public boolean isUnsteady() {
    return !edgeRows.isSteady();
  }

  @Override
  public Ids ids() {
    return ids;
  }

  @Override
  public boolean isSymmetric() {
    return table.symmetric();
  }

  @Override
  public long estimatedRows() {
    return table.estimatedRows() >= 0 ? table.estimatedRows() : SparkCalls.estimatedRows(selected);
  }

  @Override
  public Parts<Batch> rows(Ids now, Engine engine) {
    Parts<Batch> all = ((SparkEngine) engine).parts(scan(now, Long.MAX_VALUE, engine));
    // Only the rows of files are known in number, and cost the same each.
    long tasks = Math.max(LEAST_TASKS, table.estimatedRows() / TASK_ROWS);
    return table.estimatedRows() >= 0 && all.count() > 2 * tasks ? all.joined((int) tasks) : all;
  }

  @Override
  public Parts<Batch> slice(long rows, Ids now, Engine engine) {
    int all = scan(now, 0, engine).getNumPartitions();
    int count = Math.min(all, SLICE_PARTITIONS);
    Set<Integer> chosen =
        IntStream.range(0, count)
            .map(i -> (int) ((long) i * all / count))
            .boxed()
            .collect(Collectors.toSet());
    JavaRDD<Batch> starts = scan(now, Math.max(1, rows / Math.max(1, count)), engine);
    return ((SparkEngine) engine).parts(SparkCalls.partitions(starts, chosen));
  }

  @Override
  public Optional<Parts<Batch>> declared(Ids now, Engine engine) {
    SparkEngine spark = (SparkEngine) engine;
    Scanner.Task task = declaring(now, Long.MAX_VALUE);
    Optional<Parts<Batch>> listed =
        vertices.map(
            all ->
                spark.parts(
                    all.rows(engine).mapPartitions(rows -> Scanner.ofVertices(task, rows))));
    if (!table.ends().roots().possible()) {
      return listed;
    }
    // Roots take a scan of their own, unless a whole scan has met none.
    boolean none = isReadWhole() && total(roots) == 0;
    Parts<Batch> ofRoots =
        spark.parts(
            none
                ? SparkCalls.partitions(scans(engine).apply(declaring(now, 0)), Set.of(0))
                : scans(engine).apply(task));
    return Optional.of(listed.map(ofRoots::plus).orElse(ofRoots));
  }

  private Scanner.Task declaring(Ids now, long limit) {
    return new Scanner.Task(now, limit, true, table.ends().roots(), true, false, reports);
  }

  @Override
  public boolean sawHashed() {
    return sawHashed;
  }

  @Override
  public boolean sawCollision(Ids now) {
    return collided.contains(now);
  }

  /** Reads every row, unless that has been done, so that {@link #settle} meets any that is bad. */
  public void vet(Subject.Work work) {
    if (!isReadWhole()) {
      work.ledger().progress("Reading the ids");
      work.ledger().read(0, 1);
      ((SparkEngine) work.engine())
          .parts(
              scan(ids, Long.MAX_VALUE, work.engine())
                  .mapPartitions(batches -> List.of(IteratorUtils.size(batches)).iterator()))
          .collect((part, size) -> size);
    }
  }

  /** Takes in what the last job met, and returns the rows that it read. Refuses bad input. */
  public long settle() {
    List<Scanner.Report> latest =
        reports.value().stream().map(Bytes::<Scanner.Report>value).toList();
    reports.reset();
    long read = 0;
    for (Scanner.Report report : latest) {
      sawHashed |= report.hashed();
      if (report.collided()) {
        collided.add(report.ids());
      }
      if (report.list() != null) {
        throw new BadInputException(
            "The id "
                + Quoted.of(report.list())
                + " in "
                + table.name()
                + " looks like a list. Give --lists for one edge to each element, or --ids text if it is one id.");
      }
      if (report.partition() >= 0) {
        read += report.rows() + report.badRows() + report.roots();
        sawRow |= report.rows() + report.roots() > 0;
        // A partition is read many times, and not always to its end.
        badRows.merge(report.partition(), report.badRows(), Math::max);
        roots.merge(report.partition(), report.roots(), Math::max);
        if (report.whole()) {
          wholePartitions.add(report.partition());
        }
      }
    }
    if (skipped() > 0 && !skipBad) {
      throw new BadInputException(table.firstBadRow().get());
    }
    if (!sawRow && isReadWhole() && !allowEmpty) {
      throw new BadInputException(
          "There are no "
              + (skipped() > 0 ? "usable " : "")
              + "rows in "
              + table.name()
              + ". Check the source, its columns and any --where, or accept an empty graph with --allow-empty.");
    }
    return read;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(table.warnings());
    if (skipped() > 0) {
      warnings.add(
          "Skipped "
              + Numbers.count(skipped(), "bad row", "bad rows")
              + (isReadWhole() ? "." : " among those read."));
    }
    if (total(roots) > 0) {
      warnings.add(
          Numbers.count(total(roots), "row", "rows")
              + (isReadWhole() ? "" : " among those read")
              + (total(roots) == 1
                  ? " has an empty end, such as a root's parent, so it adds a vertex but no edge."
                  : " have an empty end, such as a root's parent, so they add vertices but no edges."));
    }
    return warnings;
  }

  @Override
  public void close() {
    edgeRows.close();
    vertices.ifPresent(RepeatableRows::close);
  }

  private boolean isReadWhole() {
    return wholePartitions.size() == partitions;
  }

  private long skipped() {
    return total(badRows);
  }

  private static long total(Map<Integer, Long> byPartition) {
    return byPartition.values().stream().mapToLong(count -> count).sum();
  }

  private Function<Scanner.Task, JavaRDD<Batch>> scans(Engine engine) {
    if (scans == null) {
      scans = plan(edgeRows, widths, engine);
    }
    return scans;
  }

  private JavaRDD<Batch> scan(Ids now, long limit, Engine engine) {
    Ends ends = table.ends();
    JavaRDD<Batch> batches =
        scans(engine)
            .apply(
                new Scanner.Task(
                    now, limit, skipBad, ends.roots(), false, ends.refusesLists(), reports));
    partitions = batches.getNumPartitions();
    return batches;
  }

  private static Function<Scanner.Task, JavaRDD<Batch>> plan(
      RepeatableRows source, int[] widths, Engine engine) {
    Optional<SparkCalls.Columnar> columnar = source.columnar();
    if (columnar.isPresent()) {
      int[] columns = columnar.get().columns();
      return task ->
          columnar
              .get()
              .batches()
              .mapPartitionsWithIndex(
                  (part, input) -> Scanner.ofColumns(task, part, input, columns, widths), false);
    }
    JavaRDD<InternalRow> rows = source.rows(engine);
    return task ->
        rows.mapPartitionsWithIndex(
            (part, input) -> Scanner.ofRows(task, part, input, widths), false);
  }
}
