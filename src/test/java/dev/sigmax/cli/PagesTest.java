package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pages as headless Chromium shows them. Set CHROMIUM if it is not "chromium" on the PATH. */
@Tag("browser")
class PagesTest {
  private static final String MARKUP = "<img src=x onerror=document.title='run'><!--<script>";

  private final Path folder = MatrixFiles.folder();
  private final String report = folder.resolve("report.html").toString();

  /** The document after its scripts have run, less their source. Every figure must be drawn. */
  private String shown(int figures) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getenv().getOrDefault("CHROMIUM", "chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--enable-logging=stderr",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1280,900",
                "--dump-dom",
                Path.of(report).toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Run browser = Run.of(new ProcessBuilder(command));
    String page = Pattern.compile("(?s)<script.*?</script>").matcher(browser.out()).replaceAll("");

    // A script error, or a request that the page's policy blocked, would show on the console.
    assertThat(browser.err()).doesNotContain("CONSOLE");
    assertThat(page).contains("data-drawn=\"all\"").doesNotContain("NaN");
    assertThat(page.split("<figure"))
        .hasSize(figures + 1)
        .filteredOn(part -> !part.contains("<body"))
        .allMatch(
            figure ->
                figure.contains("<svg")
                    && figure.contains(
                        (figure.matches("(?s).*>(score 1|vector 2|factor of the deviation)<.*")
                                ? "fill"
                                : "stroke")
                            + "=\"#0072b2\""));
    return page;
  }

  @Test
  void normShowsItsBoundsClosingAndAFilesNameStaysText() throws Exception {
    String file =
        MatrixFiles.write(
            folder.resolve(MARKUP + ".csv"),
            MatrixFiles.table(Matrices.secondDifference(40), ",", "\n"));
    Run.inProcess("norm", file, "--report", report);

    assertThat(shown(2))
        .contains(">upper<", ">lower<", ">1e-12<", "&lt;img src=x")
        .doesNotContain("<img", "<title>run");
  }

  @Test
  void svdShowsItsValuesItsSignedLoadingsByNameAndItsScores() throws Exception {
    String file =
        MatrixFiles.text("a.csv", "\"" + MARKUP + "\",price,weight\n0,4,-3\n2,0,0\n0,0,0\n");
    Run.inProcess("svd", file, "--report", report);
    assertThat(shown(3))
        .contains(
            ">value<",
            ">upper<",
            ">lower<",
            ">cumulative share<",
            "<span>price</span><span>+0.8</span>",
            "<span>weight</span><span>−0.6</span>",
            ">score 2<",
            "All rows are shown.",
            "&lt;img src=x")
        .doesNotContain("<img", "<title>run");
    Run.inProcess("svd", MatrixFiles.text("zero.csv", "0,0\n"), "--report", report);
    assertThat(shown(2)).contains("at most 0");
  }

  @Test
  void aJobShowsItsTrendAndItsNamesStayText() throws Exception {
    String name = "\"" + MARKUP + "\"";
    Job job = new Job("");
    MatrixFiles.write(
        Path.of(job.file),
        "name: "
            + name
            + "\ninput: data/${date}.csv\noutput: "
            + folder
            + "\nchecks: {max_norm: 7, max_change: 0.5}");
    job.with(1, name + ",b|3,4").with(3, name + ",b|8,6").run(1, 3);
    assertThat(shown(5))
        .contains(
            ">max_norm 7<",
            ">max_change 50%<",
            "<h2>2026-03-03: the checks max_norm, max_change failed</h2>",
            "a change of 100%, more than 50%.",
            ">+100%<",
            "fill=\"#c5dff0\"",
            ">failed run<",
            ">failed check<",
            "2026-03-02</text>",
            "the norm 10 is above 7",
            "<h1>&lt;img src=x",
            "&lt;script&gt; 64%")
        .containsPattern("<text[^>]*>&lt;img src=x")
        .doesNotContain("<img", "<title>run");
  }

  @Test
  void aJobShowsItsDriftAgainstTheLimitsAndTheColumnsToBlame() throws Exception {
    Job job = DriftJobTest.job(DriftJobTest.CHECKS, "nnnmnd");
    job.run(1, 6);
    Files.copy(job.output.resolve("report.html"), Path.of(report));
    assertThat(shown(7))
        .contains(
            ">expected from sampling<",
            ">rows<",
            "b has stopped varying",
            "c has moved up by",
            "<span>b</span>");
  }

  @Test
  void compareShowsBothSetsAndEachColumnsChange() throws Exception {
    String header = "a" + MARKUP + ",b,c";
    Run.inProcess(
        "compare",
        "--report",
        report,
        "--reference",
        MatrixFiles.text("a.csv", CompareCommandTest.table(header, 300, 1, row -> {})),
        MatrixFiles.text("b.csv", CompareCommandTest.table(header, 300, 2, row -> row[0] *= 4)));
    assertThat(shown(3))
        .contains(">reference<", ">input<", "times as much as it did", "&lt;img src=x")
        .doesNotContain("<img", "<title>run");
  }

  @Test
  void eigShowsItsNodesAndRadiusItsBounds() throws Exception {
    Run.inProcess(
        "eig",
        "-k4",
        "--format=triplets",
        "--undirected",
        "--normalize=degree",
        "examples/links.csv",
        "--report",
        report);
    assertThat(shown(2))
        .contains(">eigenvalue<", ">vector 2<", "spectral gap", "<span>shop</span>");
    Run.inProcess("radius", "--format=triplets", "examples/links.csv", "--report", report);
    assertThat(shown(2)).contains(">upper − radius<", "<span>home</span>");
  }

  @Test
  void theZeroMatrixHasAPageToo() throws Exception {
    Run.inProcess("norm", MatrixFiles.text("zero.csv", "0,0\n"), "--report", report);
    assertThat(shown(2)).contains("norm    0");
  }

  @Test
  void minimizeShowsItsPathOverTheContours() throws Exception {
    Run.inProcess(
        "minimize", "rosenbrock10", "--method", "sd", "--max-iterations=600", "--report", report);
    assertThat(shown(3)).contains("The path", "stroke=\"#b9c2cf\"", "NOT CONVERGED");
  }

  @ParameterizedTest
  @CsvSource({
    "quadratic, 14, none in 1000000",
    "descent, 12, class=\"warning\">iteration_limit",
    "norms, 3, textbook cautious BFGS"
  })
  void aStudyShowsItsTablesAndPlots(String name, int figures, String text) throws Exception {
    Run run =
        Run.inProcess("study", name, "--out", folder.toString(), "--families=D", "--matrices=2");

    assertThat(run.code()).isZero();
    assertThat(folder.resolve("results.csv")).isNotEmptyFile();
    assertThat(shown(figures)).contains("Reference", text);
  }
}
