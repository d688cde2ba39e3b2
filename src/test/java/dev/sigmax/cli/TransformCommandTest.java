package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.SvdModel;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformCommandTest {
  /** Its one vector is (0.6, 0.8) and its means are (10, 0); a score's deviation is 5. */
  private static final String FITTED = "id,x,y\na,13,4\nb,7,-4\nc,10,0\n";

  private final String model = MatrixFiles.folder().resolve("m").toString();
  private final String scores = MatrixFiles.folder().resolve("scores").toString();

  private static JsonNode run(String... words) throws IOException {
    Run run =
        Run.inProcess(Stream.concat(Stream.of(words), Stream.of("--json")).toArray(String[]::new));
    assertThat(run.code()).as(run.err()).isZero();
    return run.json(0);
  }

  private void fit() throws IOException {
    run("svd", "-k", "1", "--center", "--model-out", model, MatrixFiles.text("a.csv", FITTED));
  }

  private JsonNode transform(String... words) throws IOException {
    return run(
        Stream.concat(Stream.of("transform", model, "--scores-out", scores), Stream.of(words))
            .toArray(String[]::new));
  }

  private static List<String> shown(Dataset<Row> frame, String... columns) {
    return frame.selectExpr(columns).collectAsList().stream()
        .map(row -> row.mkString(" "))
        .sorted()
        .toList();
  }

  private List<String> written(String... kept) {
    return shown(
        Frames.session().read().parquet(scores),
        Stream.of(
                Stream.of("row"),
                Stream.of(kept),
                Stream.of("round(scores[0], 9)", "round(residual, 9)", "round(t2, 9)"))
            .flatMap(some -> some)
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "parquet", "orc", "sql"})
  void columnsAreMatchedByNameAndOthersAreKeptOrLeftOut(String format) throws IOException {
    fit();
    String query =
        "SELECT * FROM VALUES (8D, '007', NULL, 16, 9007199254740993), (3D, 'b,c', 1D, 6, NULL) AS"
            + " t(y, who, label, x, n)";
    String folder = MatrixFiles.folder().resolve("new").toString();
    Frames.session()
        .sql(query)
        .coalesce(1)
        .write()
        .option("header", true)
        .format(format.equals("sql") ? "parquet" : format)
        .save(folder);

    JsonNode result =
        transform("--keep", "who,n,x", format.equals("sql") ? "--sql=" + query : folder);

    assertThat(written("who", "n", "x", "typeof(n)"))
        .containsExactly(
            "1 007 9007199254740993 16 bigint 10.0 0.0 4.0", "2 b,c null 6 bigint 0.0 5.0 0.0");
    assertThat(result.get("residual_share").asDouble()).isCloseTo(0.2, within(1e-14));
    assertThat(result.get("passes").asInt()).isOne();
    assertThat(result.get("mean_t2").asDouble()).isCloseTo(2, within(1e-14));
    assertThat(result.get("left_out_columns").toString()).isEqualTo("[\"label\"]");
    assertThat(SvdModel.load(model).scores(new double[] {16, 8}))
        .containsExactly(
            Frames.session()
                .read()
                .parquet(scores)
                .selectExpr("scores[0]")
                .where("row = 1")
                .first()
                .getDouble(0));
  }

  @Test
  void keptCellsKeepTheirTypes() throws IOException {
    fit();
    String query =
        "SELECT 16 x, 8 y, TIMESTAMP '2026-03-01 10:00:00' `at time`, DATE '2026-03-02' day,"
            + " -1.50BD price, true ok, 2.5F f, 3Y tiny, 12345678901234567890.5BD big";
    String[] kept = {"`at time`", "day", "price", "ok", "f", "tiny", "big"};
    Dataset<Row> frame = Frames.session().sql(query);
    for (String input : List.of("--sql=" + query, Frames.write(frame, "parquet"))) {
      transform("--keep", "at time,day,price,ok,f,tiny,big", input);

      assertThat(Frames.session().read().parquet(scores).selectExpr(kept).collectAsList())
          .isEqualTo(frame.selectExpr(kept).collectAsList());
    }
  }

  @Test
  void svdKeepsColumnsOutOfItsMatrix() throws IOException {
    JsonNode result =
        run(
            "svd",
            "-k",
            "1",
            "--keep",
            "id",
            "--scores-out",
            scores,
            MatrixFiles.text("a.csv", "id,v\n900,\"[3,4]\"\n901,\"[6,8]\"\n"));

    Dataset<Row> frame = Frames.session().read().parquet(scores);
    assertThat(result.get("cols").asInt()).isEqualTo(2);
    assertThat(frame.columns()).containsExactly("row", "id", "scores");
    assertThat(shown(frame, "id", "round(scores[0], 9)")).containsExactly("900 5.0", "901 10.0");
  }

  @Test
  void rowsAreNumberedAcrossPartitionsAndWhitened() throws IOException {
    fit();
    String rows =
        IntStream.rangeClosed(1, 500)
            .mapToObj(i -> i + "," + 4 * i + "," + (10 + 3 * i))
            .collect(Collectors.joining("\n", "n,y,x\n", "\n"));

    transform("--whiten", "--partitions=7", "--keep=n", MatrixFiles.text("b.csv", rows));

    assertThat(
            Frames.session()
                .read()
                .parquet(scores)
                .where("row = n AND abs(scores[0] - n) < 1e-9")
                .count())
        .isEqualTo(500);
  }

  @Test
  void missingCellsFollowTheModelOrTheOption() throws IOException {
    fit();
    String holed = MatrixFiles.text("b.csv", "x,y\nNA,10\n13,4\n");

    assertThat(Run.inProcess("transform", model, holed).err()).contains("line 2", "--missing");
    transform("--missing=mean", holed);
    assertThat(written()).containsExactly("1 8.0 6.0 2.56", "2 5.0 0.0 1.0");
    transform("--missing=drop-row", holed);
    assertThat(written()).containsExactly("1 null null null", "2 5.0 0.0 1.0");
  }

  @Test
  void unknownFeaturesCountInTheResidualAndTheFirstIndexIsTheFits() throws IOException {
    run(
        "svd",
        "-k",
        "1",
        "--normalize=rows",
        "--model-out",
        model,
        MatrixFiles.text("a.svm", "1 1:2\n1 1:3\n1 0:1\n"));

    JsonNode result = transform(MatrixFiles.text("b.svm", "0 1:3 900000:4\n"));

    assertThat(written()).containsExactly("1 0.6 0.8 0.36");
    assertThat(result.get("notices").toString())
        .contains("1 entry is in columns that the model doesn't know");
    assertThat(result.get("passes").asInt()).isOne();
  }

  @Test
  void tripletsAreMatchedByIdAndReadAsTheFitsWere() throws IOException {
    run(
        "svd",
        "-k",
        "1",
        "--format=triplets",
        "--columns=user,item,stars",
        "--model-out",
        model,
        MatrixFiles.text("a.csv", "item,user,stars\ntea,ann,3\njam,ann,4\n"));

    transform(MatrixFiles.text("b.csv", "stars,item,user\n5,tea,bo\n3,fig,bo\n10,jam,cy\n"));

    assertThat(written()).containsExactly("bo 3.0 5.0 0.0", "cy 8.0 6.0 0.0");
  }

  @Test
  void aModelStoresOnlyTheColumnsThatAreUsed() throws IOException {
    run(
        "svd",
        "-k",
        "2",
        "--standardize",
        "--missing=mean",
        "--normalize=columns",
        "--model-out",
        model,
        MatrixFiles.text("a.svm", "1 5:2 70:1\n1 5:nan 4000000:3\n1 70:4\n"));

    assertThat(new File(model).length()).isLessThan(3000);
    assertThat(SvdModel.load(model).cols()).isEqualTo(4_000_000);
  }

  @Test
  void whatDoesNotFitIsRefusedAndNothingIsWritten() throws IOException {
    fit();
    String table = MatrixFiles.text("b.csv", "x,y,row\n1,2,3\n");
    Map<List<String>, String> refusals =
        Map.of(
            List.of(model, MatrixFiles.text("b.csv", "x,z\n1,2\n")),
                "lacks the model's column \"y\"",
            List.of(model, MatrixFiles.npy(new double[][] {{1, 2, 3}}, false)),
                "gives 3 numbers a row",
            List.of(model, "--strict", MatrixFiles.csv(new double[][] {{1, 2}})),
                "matched by position",
            List.of(model, "--keep=3", MatrixFiles.npy(new double[][] {{1, 2, 3}}, false)),
                "can be copied only from",
            List.of(model, "--keep=row", table), "a column \"row\" of their own",
            List.of(table, table), "is no model",
            List.of(model + "x", table), "there is no such file");
    refusals.forEach(
        (words, message) -> {
          Run run =
              Run.inProcess(
                  Stream.concat(Stream.of("transform", "--scores-out", scores), words.stream())
                      .toArray(String[]::new));

          assertThat(run.code()).as(run.err()).isEqualTo(3);
          assertThat(run.err()).contains(message);
          assertThat(new File(scores)).doesNotExist();
        });
  }

  @Test
  @Tag("slow")
  void sqlWritesAModelAndScoresWithIt() {
    Function<Map<String, String>, Dataset<Row>> source =
        options -> Frames.session().read().format("sigmax").options(options).load();
    String ratings = "SELECT * FROM VALUES (1, 30S, 3), (1, 20S, 4) AS t(user, item, stars)";

    assertThat(
            shown(
                source.apply(
                    Map.of("sql", ratings, "format", "triplets", "k", "1", "model_out", model)),
                "ids[0]",
                "round(vector[0], 9)"))
        .containsExactly("20 0.8");
    assertThat(
            shown(source.apply(Map.of("model", model)), "id", "typeof(id)", "round(factors[0], 9)"))
        .containsExactly("20 smallint 0.8", "30 smallint 0.6");
    assertThat(
            shown(
                source.apply(Map.of("model", model, "sql", ratings)),
                "row",
                "typeof(row)",
                "round(scores[0], 9)"))
        .containsExactly("1 int 5.0");

    source
        .apply(
            Map.of(
                "path",
                MatrixFiles.text("a.csv", FITTED),
                "variance",
                "0.9",
                "center",
                "true",
                "model_out",
                model))
        .count();
    Dataset<Row> scored =
        source.apply(
            Map.of(
                "model", model, "sql", "SELECT 8 y, 'n' id, 16 x", "keep", "id", "whiten", "true"));
    assertThat(scored.columns()).containsExactly("id", "scores", "residual", "t2");
    assertThat(shown(scored, "id", "round(scores[0], 9)")).containsExactly("n 2.0");
  }
}
