package io.graphprobe.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.graphprobe.error.BadInputException;
import io.graphprobe.internal.text.Quoted;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Picks the reader for a path, a catalog table or a DataFrame. */
final class Readers {
  private static final Pattern JSON_LINES =
      Pattern.compile("(?i).*\\.(json|jsonl|ndjson)(\\.gz|\\.bz2)?");

  private final SparkSession spark;
  private final Notes notes;
  private final Configuration hadoop;

  Readers(SparkSession spark, Notes notes) {
    this.spark = spark;
    this.notes = notes;
    this.hadoop = spark.sessionState().newHadoopConf();
  }

  /** A reader that drops no file and no record, whatever the session allows. */
  static DataFrameReader strictReader(SparkSession spark, Listing listing) {
    for (SourceFile file : listing.files()) {
      if (Listing.isHidden(file.path().substring(file.path().lastIndexOf('/') + 1))) {
        throw new BadInputException(
            "Spark ignores "
                + MessageText.file(file.path())
                + ", because its name begins with \".\" or \"_\". Rename the file.");
      }
    }
    DataFrameReader reader = strictReader(spark).option("recursiveFileLookup", listing.nested());
    return listing.base().map(base -> reader.option("basePath", base)).orElse(reader);
  }

  private static DataFrameReader strictReader(SparkSession spark) {
    return spark
        .read()
        .option("ignoreCorruptFiles", false)
        .option("ignoreMissingFiles", false)
        .option("mode", "FAILFAST");
  }

  Relation path(String location, SourceOptions settings) {
    boolean text = settings.formatIs(TextFiles.FORMATS);
    if (settings.format().isPresent()
        && !text
        && !settings.formatIs("parquet", "orc", "json", "avro")) {
      return plugIn(location, settings);
    }
    Listing listing = Listing.of(location, hadoop);
    if (listing.lake().isPresent()) {
      throw listing.lake().get().refusal(listing.name());
    }
    if (text || listing.files().isEmpty()) {
      return TextFiles.open(spark, hadoop, listing, settings, notes);
    }
    Optional<String> format =
        settings.format().or(() -> sparkFormat(listing.files().get(0).path()));
    if (format.isEmpty()) {
      return TextFiles.open(spark, hadoop, listing, settings, notes);
    }
    if (listing.emptyFiles() > 0) {
      notes.warn("Skipped " + listing.emptyFiles() + " empty file(s) in " + listing.name() + ".");
    }
    if (format.get().equalsIgnoreCase("parquet")) {
      return ParquetFiles.open(spark, hadoop, listing, settings, notes);
    }
    if (settings.format().isEmpty()) {
      notes.guess("format " + format.get());
    }
    if (format.get().equalsIgnoreCase("json")) {
      ForeignFormats.refuseJsonArray(
          Head.read(listing.files().get(0).path(), hadoop, settings.encoding(), 0));
    }
    Dataset<Row> rows = strictReader(spark, listing).format(format.get()).load(listing.pattern());
    return Relation.ofTable(listing.name(), rows, -1, listing::files, settings, notes);
  }

  Relation vertices(String location, SourceOptions settings, Relation edges) {
    boolean spaced =
        edges.text().map(layout -> layout.delimiter().equals(Fields.SPACES)).orElse(false);
    Notes own = new Notes();
    Relation list = new Readers(spark, own).path(location, settings.forVertices(spaced));
    own.warnings().forEach(notes::warn);
    if (!own.guessed().isEmpty()) {
      notes.guess("vertices: " + own.guessed().replace("; ", ", "));
    }
    return list;
  }

  Relation table(String name, SourceOptions settings) {
    return frame("table " + Quoted.plain(name), spark.table(name), settings);
  }

  Relation frame(String name, Dataset<Row> rows, SourceOptions settings) {
    if (rows.isStreaming()) {
      throw new BadInputException(
          "A streaming DataFrame has no end to check. Check each batch, in foreachBatch.");
    }
    for (String setting :
        List.of("spark.sql.files.ignoreCorruptFiles", "spark.sql.files.ignoreMissingFiles")) {
      if (Boolean.parseBoolean(spark.conf().get(setting))) {
        notes.warn(
            setting + " is on, so Spark may leave files of " + name + " out without a word.");
      }
    }
    return Relation.ofTable(name, rows, -1, List::of, settings, notes);
  }

  /** Graphalytics keeps the vertices of NAME.e in NAME.v. */
  Optional<String> vertexFileBeside(Relation edges) {
    List<SourceFile> files = edges.text().isPresent() ? edges.files().get() : List.of();
    if (files.size() != 1 || !files.get(0).path().endsWith(".e")) {
      return Optional.empty();
    }
    Path beside = new Path(files.get(0).path().replaceFirst("e$", "v"));
    try {
      if (!Listing.fileSystem(beside, hadoop).exists(beside)) {
        return Optional.empty();
      }
    } catch (IOException e) {
      throw Faults.unreadable(beside.toString(), e);
    }
    notes.guess("vertices from " + Quoted.plain(beside.getName()));
    return Optional.of(beside.toString());
  }

  private Relation plugIn(String location, SourceOptions settings) {
    String format = settings.format().orElseThrow();
    Dataset<Row> rows;
    try {
      rows = strictReader(spark).format(format).load(location);
    } catch (Exception e) { // an unknown format is an undeclared ClassNotFoundException
      throw new BadInputException(
          "Cannot read "
              + Quoted.plain(location)
              + " with --format "
              + Quoted.of(format)
              + ": "
              + MessageText.reason(e)
              + ".\nGive parquet, orc, json, "
              + String.join(", ", TextFiles.FORMATS)
              + ", or a format whose jar Spark has.",
          e);
    }
    return Relation.ofTable(Quoted.plain(location), rows, -1, List::of, settings, notes);
  }

  private Optional<String> sparkFormat(String file) {
    Path path = new Path(file);
    try (InputStream in = Listing.fileSystem(path, hadoop).open(path)) {
      String magic = new String(in.readNBytes(4), ISO_8859_1);
      if (magic.equals("PAR1") || file.endsWith(".parquet")) {
        return Optional.of("parquet");
      } else if (file.endsWith(".orc") || (magic.startsWith("ORC") && magic.endsWith("\n"))) {
        return Optional.of("orc");
      } else if (magic.equals("Obj\1")) {
        return Optional.of("avro");
      }
      return JSON_LINES.matcher(file).matches() ? Optional.of("json") : Optional.empty();
    } catch (IOException e) {
      throw Faults.unreadable(file, e);
    }
  }
}
