package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormCommandTest {
  private static final String EXAMPLE = "examples/second-difference.csv";
  private static final double EXAMPLE_NORM = 2 + 2 * Math.cos(Math.PI / 9);

  @Test
  void textShowsTheNormItsBoundsTheShapeTheRouteAndTheTime() {
    Run run = Run.inProcess("norm", EXAMPLE, "--route", "gram");
    assertThat(run.code()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .matches(
            """
            norm    3.87938524157182
            bounds  3.879385241571\\d* to 3.87938524157\\d* \\(proved; relative width .*e-14\\)
            matrix  examples/second-difference.csv: 8 x 8, 22 nonzeros
            route   gram \\(as asked\\), vector kernel
            time    .* s, \\d+ iterations, 1 pass
            """);
  }

  @Test
  void jsonHasTheFieldsThatScriptsRelyOn() throws IOException {
    Run run =
        Run.inProcess(
            "norm",
            "--json",
            "--route=stream",
            "--tol=1e-9",
            "--failure-probability=1e-4",
            "--seed=7",
            "--partitions=3",
            EXAMPLE);
    JsonNode result = run.json(0);

    assertThat(run.out())
        .hasLineCount(1)
        .contains(
            "{\"format_version\":1,\"input\":\"" + EXAMPLE + "\",\"status\":\"converged\"",
            "\"bound\":\"probabilistic\",\"failure_probability\":1.0E-4,\"tolerance\":1.0E-9",
            "\"rows\":8,\"cols\":8,\"nonzeros\":22",
            "\"method\":\"cbfgs\",\"line_search\":\"exact\",\"route\":\"stream\"",
            "\"kernel\":\"vector\",\"seed\":7,\"partitions\":3");
    assertThat(EXAMPLE_NORM)
        .isBetween(result.get("lower").asDouble(), result.get("upper").asDouble());
    assertThat(result.get("norm").asDouble()).isCloseTo(EXAMPLE_NORM, within(4e-9));
    assertThat(result.get("frobenius").asDouble()).isEqualTo(Math.sqrt(46));
    assertThat(result.get("stable_rank").asDouble())
        .isCloseTo(46 / EXAMPLE_NORM / EXAMPLE_NORM, within(1e-8));
    assertThat(result.get("passes").asInt()).isGreaterThan(result.get("iterations").asInt());
    assertThat(result.get("seconds").get("total").asDouble()).isPositive();
  }

  @Test
  void eachGoesOnPastARefusalAndExitsWithTheHighestCode() throws IOException {
    String slow = MatrixFiles.csv(Matrices.secondDifference(60));
    Run run =
        Run.inProcess(
            "norm",
            "--each",
            "--json",
            "--max-iterations=3",
            slow,
            "none.csv",
            MatrixFiles.text("r.csv", "3,4"));

    assertThat(run.code()).isEqualTo(4);
    assertThat(run.json(0).get("status").asText()).isEqualTo("not_converged");
    assertThat(2 + 2 * Math.cos(Math.PI / 61))
        .isBetween(run.json(0).get("lower").asDouble(), run.json(0).get("upper").asDouble());
    assertThat(run.json(1).get("status").asText()).isEqualTo("error");
    assertThat(run.json(1).get("message").asText()).startsWith("none.csv: no such file");
    assertThat(run.json(2).get("norm").asDouble()).isCloseTo(5, within(1e-14));
    assertThat(run.err()).contains("Raise --max-iterations");
  }

  @Test
  void aRefusalIsOneLineOnStandardError() {
    Run run = Run.inProcess("norm", MatrixFiles.text("bad.csv", "1,2\n3,x\n"));
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.messages()).singleElement().asString().contains("bad.csv, line 2, column 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v.npy", "v.txt"})
  void theVectorWrittenIsTheClosedFormAndStartsTheNextRun(String name) throws IOException {
    Path folder = MatrixFiles.folder();
    String vector = folder.resolve(name).toString();
    Path text = folder.resolve("again.txt");
    Run.inProcess("norm", EXAMPLE, "--vector-out", vector);
    Run again =
        Run.inProcess(
            "norm", EXAMPLE, "--json", "--start", vector, "--vector-out", text.toString());

    assertThat(again.json(0).get("iterations").asInt()).isZero();
    List<String> lines = Files.readAllLines(text);
    assertThat(lines).hasSize(8);
    for (int i = 0; i < 8; i++) {
      assertThat(Math.abs(Double.parseDouble(lines.get(i))))
          .isCloseTo(Math.sqrt(2.0 / 9) * Math.sin((i + 1) * Math.PI / 9), within(1e-13));
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(name, "again.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0\n0\n", "1,2\n3,4\n", "1\nx\n", "1\n2\n3\n"})
  void aBadStartIsRefused(String text) {
    Run run = Run.inProcess("norm", EXAMPLE, "--start", MatrixFiles.text("start.txt", text));
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("start");
  }

  @Test
  void theTraceHasARowAnIterationAndEndsInTheResult() throws IOException {
    Path trace = MatrixFiles.folder().resolve("trace.csv");
    JsonNode result = Run.inProcess("norm", EXAMPLE, "--json", "--trace", trace.toString()).json(0);
    List<String> rows = Files.readAllLines(trace);

    assertThat(rows).hasSize(result.get("iterations").asInt() + 3);
    assertThat(rows.get(0))
        .isEqualTo("iteration,kind,norm,lower,upper,bound,residual,format_version");
    assertThat(rows.get(rows.size() - 1))
        .contains(
            ",final,"
                + result.get("norm")
                + ","
                + result.get("lower")
                + ","
                + result.get("upper")
                + ",proved,");
  }

  @Test
  void anOutputNeverChangesAnInput() {
    Path folder = MatrixFiles.folder();
    String input = MatrixFiles.write(folder.resolve("a.csv"), "3,4\n");

    assertThat(Run.inProcess("norm", input, "--trace", folder + "/./a.csv").code()).isEqualTo(2);
    assertThat(Run.inProcess("norm", folder.toString(), "--vector-out", input).code()).isEqualTo(2);
    assertThat(Run.inProcess("norm", folder + "/*.csv", "--trace", input).code()).isEqualTo(2);
    assertThat(Run.inProcess("norm", folder + "/*.csv", "--trace", folder + "/t.txt").code())
        .isZero();
    assertThat(Path.of(input)).hasContent("3,4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--tol=0",
        "--tol=NaN",
        "--tol=tiny",
        "--failure-probability=1",
        "--max-iterations=-1",
        "--partitions=0",
        "--route=fast",
        "--method=newton",
        "--line-search=golden",
        "--cautious-alpha=-1",
        "--format=xls",
        "--header=maybe",
        "--tolerance=1",
        "--trace=no/such/folder/t.csv",
        "--vector-out=examples",
        "--each --trace=t.csv other.csv"
      })
  void wrongUsageIsExitTwoAndNamesTheOption(String options) {
    List<String> args = new ArrayList<>(List.of("norm", EXAMPLE));
    args.addAll(List.of(options.split(" ")));
    Run run = Run.inProcess(args.toArray(String[]::new));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(options.split("[= ]")[0], "--help").doesNotContain("\tat ");
  }

  @Test
  void theInputOptionsReachTheReaderAndTheResultSaysWhatWasDone() throws IOException {
    String file =
        MatrixFiles.text("a.csv", "7 rows\nid~who~x~y\n1~ann~1,5~10\n2~bob~NA~99\n3~cy~3,5~30\n");
    Path names = MatrixFiles.folder().resolve("names.txt");
    Run run =
        Run.inProcess(
            "norm",
            file,
            "--json",
            "--skip=1",
            "--separator=~",
            "--decimal=comma",
            "--drop=id",
            "--missing=drop-row",
            "--standardize",
            "--names-out=" + names);

    assertThat(run.json(0).get("norm").asDouble()).isCloseTo(Math.sqrt(2), within(1e-14));
    assertThat(run.out())
        .contains("\"rows\":2,", "\"centering\":\"standardize\"", "\"left_out_columns\":[\"who\"]");
    assertThat(run.messages()).hasSize(2);
    assertThat(names).hasContent("x\ny\n");
    assertThat(Run.inProcess("norm", file, "--undirected").code()).isEqualTo(2);
    assertThat(Run.inProcess("norm", file, "--missing=median").code()).isEqualTo(2);
  }
}
