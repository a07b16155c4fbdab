package io.graphprobe.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.graphprobe.testing.TestSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables with more than two columns, empty parents and lists, as a user meets them. */
class WideTablesTest {
  @TempDir Path folder;

  private static Path example(String name) {
    return Path.of("src/test/resources/cases", name);
  }

  private static Run run(String command, Path edges) {
    return Run.of(command + " --json --edges", edges);
  }

  private Run run(String command, String lines) throws IOException {
    return run(
        command,
        Files.writeString(
            Files.createTempFile(folder, "edges", ".csv"), lines.replace(' ', '\n') + "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "staff.csv | acyclic | 4 5 6",
        "empty-last-column.csv | acyclic | 1 2 3",
        "empty-last-column.csv | acyclic --header yes | 1 2 3",
        "groups.csv | acyclic --lists | 4 5 6",
        "pedigree.csv | acyclic --src Ind --dst Sire,Dam | C1 D1 E1 F1",
        "pedigree.csv | acyclic | C1 D1 E1 F1",
      })
  void findsTheLoop(String file, String check, String loop) throws IOException {
    Run run = run("check " + check, example(file));
    assertThat(run.witness()).as("%s", run).containsExactlyInAnyOrder(loop.split(" "));
    assertThat(Run.of("verify", Files.writeString(folder.resolve("saved.json"), run.out())).out())
        .contains("The witness stands.");
  }

  @ParameterizedTest
  @CsvSource({
    "feeder.csv, from_bus, to_bus",
    "concepts.tsv, concept_id_1, concept_id_2",
    "sales.csv, seller, buyer",
    "staff.csv, EmployeeId, ReportsTo"
  })
  void saysWhichColumnsItTook(String file, String src, String dst) {
    assertThat(run("profile", example(file)).json().get("columns").toString())
        .isEqualTo("{\"src\":\"%s\",\"dst\":\"%s\",\"chosenBy\":\"name\"}", src, dst);
    assertThat(Run.of("check connected --edges", example(file)).out())
        .contains("Columns: \"%s\" → \"%s\", by name.".formatted(src, dst))
        .doesNotContain("title");
  }

  @ParameterizedTest
  @CsvSource({"staff.csv, 7, 6, 4>6 5>4 6>5", "transfers.csv, 7, 7, p>q q>r r>p"})
  void theAnswerIsTheSameHoweverSaved(String file, int vertices, int edges, String loop) {
    Dataset<Row> rows =
        TestSpark.session()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(example(file).toString());
    Random random = new Random(1);
    for (String format : List.of("csv", "parquet", "json", "orc", "table")) {
      List<String> order = new ArrayList<>(List.of(rows.columns()));
      Collections.shuffle(order, random);
      Dataset<Row> shuffled = rows.selectExpr(order.toArray(String[]::new));
      String source = "--table wide";
      if (format.equals("table")) {
        shuffled.createOrReplaceTempView("wide");
      } else {
        shuffled
            .write()
            .option("header", true)
            .format(format)
            .save(folder.resolve(format).toString());
        source = "--edges " + folder.resolve(format);
      }
      Run profile = Run.of("profile --json " + source);
      assertThat(
              List.of(
                  profile.json().path("vertices").asInt(), profile.json().path("edges").asInt()))
          .as("%s %s %s", format, order, profile)
          .containsExactly(vertices, edges);
      Run found = Run.of("check free-of --pattern cycle:3 --directed --json " + source);
      assertThat(found.witness())
          .as("%s %s", format, order)
          .containsExactlyInAnyOrder(loop.replaceAll(">\\w", "").split(" "));
    }
  }

  @Test
  void aRootIsAVertexAndIsCounted() throws IOException {
    String rows = "id,name,parent_id 1,a,NULL 2,b,1 3,c,\\N 4,d, 5,e,NA";
    Run connected = run("check connected", rows);
    assertThat(connected.verdicts()).containsExactly("violated");
    assertThat(connected.json().get("warnings").toString()).contains("4 rows have an empty end");
    assertThat(run("profile", rows).json().get("vertices").asInt()).isEqualTo(5);
    assertThat(run("check acyclic --bad-rows fail", rows).code()).isEqualTo(2);
    assertThat(run("check acyclic", rows + " 6,f,1e+05 7,g,1 8,h,1").out())
        .contains("not in plain digits");
    assertThat(run("check acyclic", rows + " ,f,1").code()).isEqualTo(2);
  }

  @Test
  void otherColumnsHaveRootsOnlyWhenAsked() throws IOException {
    assertThat(run("check acyclic", "src,dst 1,2 3,").out()).contains("give --roots");
    assertThat(run("profile --roots", "src,dst 1,2 3, ,4").json().get("vertices").asInt())
        .isEqualTo(4);
    assertThat(run("check connected --roots", "src,dst a, b,").verdicts())
        .containsExactly("violated");
  }

  @Test
  void anIndexRemembersColumnsAndRoots() throws IOException {
    Path edges =
        Files.writeString(folder.resolve("tree.csv"), "name,id,parent_id\nx,a,\ny,b,a\nz,c,\n");
    Run.of("index --edges", edges, "--out", folder.resolve("index"));
    Run run = Run.of("check connected --json --index", folder.resolve("index"));
    assertThat(run.verdicts()).containsExactly("violated");
    assertThat(run.json().at("/columns/dst").asText()).isEqualTo("parent_id");
  }

  @Test
  void aListIsNeverOneIdUnasked() {
    Run refused = run("check acyclic --bad-rows skip", example("groups.csv"));
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.out()).contains("--lists");
    assertThat(run("check acyclic --ids text", example("groups.csv")).verdicts())
        .containsExactly("holds");
  }

  @Test
  void partsNeverRunTogether() throws IOException {
    String ends = " --src b1+a1 --dst b2+a2";
    assertThat(run("check acyclic" + ends, "b1,a1,b2,a2 x/y,z,x,y/z").verdicts())
        .containsExactly("holds");
    assertThat(run("check acyclic" + ends, "b1,a1,b2,a2 1,7,2,7 2,7,1,7").witness())
        .containsExactlyInAnyOrder("1/7", "2/7");
  }

  @Test
  void rowsSpeakAgainstTheFirstTwo() throws IOException {
    Run run = run("check acyclic", "cat,is,pet pet,is,animal animal,has,cat");
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).contains("columns 1 and 3", "--src 1 --dst 3");
  }

  @Test
  void theFirstTwoStandWhereNothingSpeaksAgainstThem() throws IOException {
    Run rated = run("check bipartite", "user,item,rating u1,i1,5 u2,i1,3 u1,i2,3");
    assertThat(rated.verdicts()).containsExactly("holds");
    assertThat(rated.json().get("warnings").toString()).contains("because they come first");
    assertThat(
            run("check bipartite --two-mode", "user,item,rating 1,11,1 2,11,2 1,12,2").verdicts())
        .containsExactly("holds");
    assertThat(run("check acyclic", "a,b,weight 1,3,1 2,4,2").verdicts()).containsExactly("holds");
  }

  @Test
  void aSecondUsualPairIsAWarningUnlessItHoldsNoIds() throws IOException {
    Path edges = folder.resolve("twice.csv");
    Files.writeString(edges, "payer,payee,source,target\na,b,web,app\nb,a,web,app\n");
    assertThat(Run.of("check acyclic --edges", edges).out())
        .contains("holds", "could also be \"payer\" → \"payee\"");
    assertThat(Run.of("check acyclic --src payer --dst payee --edges", edges).out())
        .contains("violated")
        .doesNotContain("could also be");
    Files.writeString(edges, "source,target,from,to\na,b,2026-01-01,2026-02-01\n");
    assertThat(Run.of("check acyclic --edges", edges).out())
        .contains("holds")
        .doesNotContain("could also be");
  }

  @Test
  void aConditionKnowsOnlyTheUsersColumns() throws IOException {
    Path edges = Files.writeString(folder.resolve("plain.csv"), "1,2\n2,1\n");
    assertThat(Run.of("check acyclic --json --edges", edges, "--where", "_c0 = '1'").verdicts())
        .containsExactly("holds");
    assertThat(Run.of("check acyclic --json --edges", edges, "--where", "problem = 1").out())
        .contains("src, dst")
        .doesNotContain("_graphprobe");
  }

  @Test
  void aDimacsProblemMayHaveAnyName() throws IOException {
    for (String name : List.of("ring", "s27.a-1")) {
      Path file =
          Files.writeString(
              folder.resolve("ring.d"), "p " + name + " 3 3\na 1 2 5 1\na 2 3 5 1\na 3 1 5 1\n");
      assertThat(run("check acyclic", file).witness()).containsExactlyInAnyOrder("1", "2", "3");
    }
  }

  @Test
  void aJsonArrayIsReadOrRefusedByName() throws IOException {
    String array = "[\n{\"src\": 1, \"dst\": 2},\n{\"src\": 2, \"dst\": 1}\n]";
    assertThat(run("check acyclic", Files.writeString(folder.resolve("a.json"), array)).out())
        .contains("one JSON array");
    assertThat(
            run(
                    "check acyclic",
                    Files.writeString(folder.resolve("b.json"), array.replace("\n", "")))
                .verdicts())
        .containsExactly("violated");
  }

  @Test
  void aPromisedHeaderNeverEatsARow() throws IOException {
    assertThat(run("check acyclic --header yes", "Edges 1,2 2,1").out()).contains("--skip-lines 1");
    assertThat(run("check acyclic --header yes", "a,b,c 1,2 2,1").verdicts())
        .containsExactly("violated");
  }
}
