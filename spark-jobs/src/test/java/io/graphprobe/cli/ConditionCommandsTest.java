package io.graphprobe.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.graphprobe.CheckResult;
import io.graphprobe.GraphProbe;
import io.graphprobe.Property;
import io.graphprobe.testing.InterpretedQueries;
import io.graphprobe.testing.TestEdges;
import io.graphprobe.testing.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TimeZone;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(InterpretedQueries.class)
class ConditionCommandsTest {
  private static final String RING = "check free-of --pattern cycle:2..3 --time at --edges";
  private static final String PAYMENTS =
      "a,b,2026-03-01,100;b,c,2026-03-03,95.5;c,a,2026-03-04,9;c,a,2026-03-06,90;c,a,2026-02-01,90";
  private static final String NEARLY_ALL = "next.amount BETWEEN 0.9 * prev.amount AND prev.amount";

  @TempDir Path folder;

  private Path payments(String rows) throws IOException {
    return Files.writeString(
        folder.resolve("payments.csv"), "src,dst,at,amount\n" + rows.replace(';', '\n') + "\n");
  }

  @Test
  void everyOutputCarriesTheMatchedRows() throws IOException {
    Path edges = payments(PAYMENTS);
    Path report = folder.resolve("report.html");
    Path results = folder.resolve("results");
    assertThat(
            Run.of(RING, edges, "--step", NEARLY_ALL, "--report", report, "--results", results)
                .out())
        .contains("a → b → c → a", "c    a    2026-03-06  90")
        .doesNotContain("2026-03-04");
    assertThat(Files.readString(report)).contains(">2026-03-06</text>", ">95.5</text>");
    assertThat(
            TestSpark.session().read().parquet(results.toString()).head().<String>getAs("details"))
        .contains("\"at\":\"2026-03-06\",\"amount\":\"90\"");
    assertThat(Run.of(RING, edges, "--step", NEARLY_ALL, "--window", "4d").code()).isZero();
  }

  @Test
  void verifyHoldsASavedRingAgainstItsRowsAndTheWholeCondition() throws IOException {
    Run found = Run.of(RING, payments(PAYMENTS), "--step", NEARLY_ALL, "--json");
    Path saved = Files.writeString(folder.resolve("result.json"), found.out());
    assertThat(Run.of("verify", saved).out()).contains("The witness stands.");
    assertThat(Run.of("verify", saved, "--window", "4d").out()).contains("within the window");
    assertThat(Run.of("verify", saved, "--step", "next.amount > prev.amount").out())
        .contains("do not meet the condition");
    assertThat(Run.of("verify", saved, "--time", "amount").out()).contains("not in time order");
    payments(PAYMENTS.replace("95.5", "95"));
    assertThat(Run.of("verify", saved).out())
        .contains("from \"b\" to \"c\" is gone or has changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-03-29T00:30:00Z      | 2026-03-29 03:30:00+02:00 | 1h    | 59m   |
          2026-03-08 01:30:00       | 2026-03-08 03:30:00       | 2h    | 90m   |
          2026-01-31                | 2026-02-02                | 2     | 1     |
          9                         | 10                        | 1     | 0.5   |
          0.7                       | 1.9                       | 1.2   | 1.19  |
          1700000000000             | 1700000002000             | 2s    | 1s    | millis
          31/01/2026                | 01/02/2026                | 1d    | 23h   | dd/MM/yyyy
          """)
  void aWindowEndsExactlyInAnyTimeZone(
      String first, String second, String enough, String tooShort, String format)
      throws IOException {
    Path edges = payments("a,b," + first + ",1;b,a," + second + ",1");
    String ring = (format == null ? "" : "--time-format " + format + " ") + "--window";
    TimeZone zone = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    try {
      assertThat(Run.of(RING + " " + edges + " " + ring, enough).out()).contains("a → b → a");
      assertThat(Run.of(RING + " " + edges + " " + ring, tooShort).code()).isZero();
    } finally {
      TimeZone.setDefault(zone);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1             | --time when                          | src, dst, at, amount
          1             | --step next.sum>prev.sum             | prev, next (with src, dst, at, amount)
          1             | --step next.amount>rand()            | not deterministic
          1             | --step next.amount                   | not true or false
          1             | --match e.amount>1                   | names nothing
          1             | --window 7d                          | --time
          1             | --time at --window soon              | such as 90s
          1             | --time at --algorithm color-coding   | cannot honour --time
          1             | --by at --algorithm random-walks     | cannot honour --by
          1700000000000 | --time at --window 1h                | --time-format millis
          01/02/2026    | --time at                            | --time-format
          ''            | --time at                            | --bad-rows skip
          """)
  void badInputNamesItsCure(String time, String options, String cure) throws IOException {
    Path edges = payments("a,b," + time + ",1;b,a," + time + ",1");
    Run refused =
        Run.of("check free-of --pattern cycle:2 --directed " + options + " --edges", edges);
    assertThat(refused.code()).as("%s", refused).isEqualTo(2);
    assertThat(refused.out() + refused.err()).contains(cure);
  }

  @Test
  void aTimeOrAGroupIsNotTakenForAnEndByItsPosition() throws IOException {
    Path edges = Files.writeString(folder.resolve("odd.csv"), "1,1,2\n2,2,1\n");
    for (String check : List.of("acyclic --by 1", "free-of --pattern cycle:2 --time 1")) {
      Run refused = Run.of("check " + check + " --edges", edges);
      assertThat(refused.code()).as("%s", refused).isEqualTo(2);
      assertThat(refused.out() + refused.err()).contains("Choose the ends with --src and --dst");
    }
    assertThat(Run.of("check acyclic --by 1 --src 2 --dst 3 --edges", edges).code()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"free-of --pattern cycle:2..3 --time at", "acyclic --by at"})
  void aPassIsGuardedAsOneWithoutConditionsIs(String question) throws IOException {
    String check = "check " + question + " --edges";
    assertThat(Run.of(check, payments("a,x,1,1;b,y,2,1")).out())
        .contains("holds", "No id is in both columns");
    assertThat(Run.of(check, payments("a,x,1,1;x,y,2,1")).out())
        .contains("holds")
        .doesNotContain("both columns");

    Run misspelt = Run.of(check, payments("7,8,1,1;8,7,1,1;8,7,2,1"), "--through", "7.0");
    assertThat(misspelt.code()).as("%s", misspelt).isEqualTo(2);
    assertThat(misspelt.out() + misspelt.err()).contains("but \"7\" is");
    Path integers = folder.resolve("integers");
    TestSpark.session()
        .sql("SELECT 7 AS src, 8 AS dst, 1 AS at")
        .write()
        .parquet(integers.toString());
    Run noNumber = Run.of(check, integers, "--through", "seven");
    assertThat(noNumber.code()).as("%s", noNumber).isEqualTo(2);
  }

  @Test
  void anIndexAndOtherPropertiesTakeNoConditions() throws IOException {
    assertThat(Run.of("find --pattern triangle --time at --index", folder).err())
        .contains("keeps only their ids");
    assertThat(Run.of("check acyclic --time at --edges", payments(PAYMENTS)).err())
        .contains("applies only to free-of");
    assertThatThrownBy(
            () -> GraphProbe.of(TestEdges.range(3, "id", "id + 1")).time("src").labels("levels"))
        .hasMessageContaining("only to patterns");
  }

  @Test
  void aFileWithoutAHeaderHasNumberedColumns() throws IOException {
    Path triples =
        Files.writeString(folder.resolve("triples.tsv"), "a\tpart\tb\nb\tpart\ta\nb\tkind\ta\n");
    String count =
        "find --src 1 --dst 3 --pattern (a)-[e]->(b);(b)-[f]->(a) --count --json --edges "
            + triples;
    assertThat(
            Run.of(count, "--match", "e._c1 = 'part' AND f._c1 = 'kind'")
                .json()
                .get("count")
                .asInt())
        .isEqualTo(1);
    assertThat(Run.of(count, "--by", "_c1").json().get("count").asInt()).isEqualTo(1);
  }

  @Test
  void textOfNumbersComparesAsNumbersOfAnySize() throws IOException {
    String huge = "9".repeat(45);
    Path edges = payments("a,b,1," + huge + "8;b,a,2," + huge + "9;c,d,1,9;d,c,2,10");
    String count = "find --pattern cycle:2 --time at --count --json --edges " + edges + " --step";
    assertThat(Run.of(count, "next.amount = prev.amount + 1").json().get("count").asInt())
        .isEqualTo(2);
    assertThat(Run.of(count, "next.amount > prev.amount").json().get("count").asInt()).isEqualTo(2);
    assertThat(Run.of(count, "next.amount < '9'").json().get("count").asInt()).isEqualTo(1);
  }

  @Test
  void aMatchReadsTheColumnsOfVertices() throws IOException {
    Path people = Files.writeString(folder.resolve("people.csv"), "id,country\na,FR\nb,FR\nc,DE\n");
    GraphProbe graph =
        GraphProbe.read(TestSpark.session(), payments(PAYMENTS).toString())
            .option("vertices", people)
            .match("x.country <> y.country AND e.amount > 50");
    assertThat(
            graph
                .find("(x)-[e]->(y)")
                .selectExpr("rows[0].at")
                .as(Encoders.STRING())
                .collectAsList())
        .containsExactlyInAnyOrder("2026-03-03", "2026-03-06", "2026-02-01");
    assertThat(
            graph
                .check(Property.freeOf("(x)-[e]->(y)"))
                .through("b")
                .run()
                .witnesses()
                .get(0)
                .vertices())
        .containsExactly("b", "c");
    Files.writeString(people, "id,country\na,FR\na,DE\n");
    assertThatThrownBy(() -> graph.find("(x)-[e]->(y)"))
        .hasMessageContaining("\"a\" has several rows");
  }

  @Test
  void listsAndTwoIdSpacesKeepTheirMeaning() {
    Dataset<Row> carts =
        TestSpark.session()
            .sql(
                "SELECT * FROM VALUES (1, array(1, 2), 10), (2, array(1), 11), (3, array(2), 30) AS (src, dst, at)");
    GraphProbe graph = GraphProbe.of(carts).twoMode().time("at").window("5");
    assertThat(
            graph
                .find("fan-in:2")
                .selectExpr("concat_ws(' ', vertices)")
                .as(Encoders.STRING())
                .collectAsList())
        .containsExactly("dst:1 src:1 src:2");
    assertThat(
            graph
                .offenders(Property.freeOf("fan-in:2"))
                .select("at")
                .as(Encoders.INT())
                .collectAsList())
        .containsExactlyInAnyOrder(10, 11);
    assertThat(graph.check(Property.freeOf("fan-in:2")).run().witnesses().get(0).vertices())
        .containsExactly("1", "1", "2");
  }

  @Test
  void aCheckPeeksAndFindsALongRingThatThePeekMisses() {
    String edges = folder.resolve("edges").toString();
    TestSpark.session()
        .range(0, 500_000, 1, 2)
        .selectExpr(
            "id AS src",
            "CASE WHEN id = 1 THEN 0 WHEN id = 499999 THEN id - 15 ELSE id + 1 END AS dst",
            "timestamp_seconds(id) AS at")
        .write()
        .parquet(edges);
    GraphProbe graph = GraphProbe.read(TestSpark.session(), edges).time("at").window("15s");
    assertThat(graph.check(Property.freeOf("cycle:2..16")).run().algorithm()).isEqualTo("peek");
    CheckResult result = graph.check(Property.freeOf("cycle:16")).run();
    assertThat(result.algorithm()).isEqualTo("search");
    assertThat(result.witnesses().get(0).rows().get(15))
        .containsEntry("at", "1970-01-06T18:53:19Z");
  }
}
