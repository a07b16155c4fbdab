package io.graphprobe.internal.engine;

import io.graphprobe.error.BadInputException;
import io.graphprobe.internal.index.IndexSubject;
import io.graphprobe.internal.request.Options;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** Opens an index, and refuses the options that would ask for other rows than it holds. */
final class SavedIndex {
  private static final List<String> FIXED_OPTIONS =
      List.of(
          "edges",
          "table",
          "vertices",
          "format",
          "src",
          "dst",
          "roots",
          "lists",
          "where",
          "delimiter",
          "header",
          "skip-lines",
          "encoding",
          "ids");

  private SavedIndex() {}

  static IndexSubject open(SparkSession spark, String location, Options options) {
    for (String option : FIXED_OPTIONS) {
      if (options.texts().containsKey(option)) {
        throw fixed(option);
      }
    }
    IndexSubject index = new IndexSubject(spark, location);
    boolean otherMode = options.flag("two-mode") && !index.ids().twoMode();
    if (otherMode || (index.isEmpty() && !options.flag("allow-empty"))) {
      index.close();
      throw otherMode
          ? fixed("two-mode")
          : new BadInputException(
              "The index has no rows. Accept an empty graph with --allow-empty.");
    }
    return index;
  }

  private static BadInputException fixed(String option) {
    return new BadInputException(
        "--"
            + option
            + " does not go with --index, whose rows were fixed when it was built. Leave it out, or build another index with it.");
  }
}
