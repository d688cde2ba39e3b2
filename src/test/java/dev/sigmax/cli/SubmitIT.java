package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The packaged jar and its launcher. */
class SubmitIT extends InCheckout {
  @Test
  void theEmbeddedSparkRunsTheVectorKernelQuietly() throws Exception {
    // As under cron, with no locale; the shell makes the name, whatever this JVM's locale is.
    script(
        "bin/job",
        "name=$(printf 'l\\303\\244nge.csv'); cp 'my data.csv' $name; exec \"$1\" norm --json"
            + " --each $name none.csv");
    ProcessBuilder job = submit();
    job.command().add(0, work.resolve("bin/job").toString());
    job.environment().keySet().removeIf(name -> name.startsWith("LC_") || name.equals("LANG"));
    Run run = Run.of(job);

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).hasLineCount(2);
    assertThat(run.json(0).get("norm").asDouble()).isCloseTo(1 + Math.sqrt(2), within(1e-15));
    assertThat(run.json(0).get("kernel").asText()).isEqualTo("vector");
    assertThat(run.messages()).singleElement().asString().startsWith("sigmax: none.csv");
  }

  @Test
  @Tag("cluster")
  void separateExecutorsKryoAndADeepMergeChangeNoBit() throws Exception {
    Random random = new Random(1);
    double[][] a = Matrices.random(400, 150, 0.5, random);
    String[] norm = {
      "norm",
      "--json",
      "--each",
      "--route=gram",
      "--partitions=5",
      MatrixFiles.coordinates(a, random),
      MatrixFiles.csv(a),
      MatrixFiles.npy(a, true)
    };
    ProcessBuilder cluster =
        submit(
            "--master=local-cluster[2,1,1024]",
            "--conf=spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--conf=spark.driver.maxResultSize=400k",
            "--conf=spark.ui.enabled=false");
    cluster.command().addAll(List.of(norm));
    cluster.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Run remote = Run.of(cluster);
    // Bits depend on the tasks, of which a cluster with unknown cores has one for each partition
    // here.
    ProcessBuilder here = submit("--master=local[5]");
    here.command().addAll(List.of(norm));
    Run local = Run.of(here);

    assertThat(remote.code()).as(remote.err()).isZero();
    for (int line = 0; line < 3; line++) {
      for (String field : List.of("tasks", "norm", "lower", "upper", "kernel")) {
        assertThat(remote.json(line).get(field)).isEqualTo(local.json(line).get(field));
      }
    }
  }

  @Test
  @Tag("cluster")
  void withoutTheVectorModuleTheScalarTwinRunsAndOneNoticeSaysSo() throws Exception {
    ProcessBuilder plain = submit();
    plain.command(
        System.getProperty("java.home") + "/bin/java",
        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
        "--add-opens=java.base/java.nio=ALL-UNNAMED",
        "-cp",
        home + "/target/spark/jars/*",
        "org.apache.spark.deploy.SparkSubmit",
        home + "/target/sigmax.jar",
        "norm",
        "--json",
        "--each",
        "my data.csv",
        "my data.csv");
    Run run = Run.of(plain);

    assertThat(run.out()).hasLineCount(2);
    assertThat(run.json(1).get("norm").asDouble()).isCloseTo(1 + Math.sqrt(2), within(1e-15));
    assertThat(run.json(1).get("kernel").asText()).isEqualTo("scalar");
    assertThat(run.err())
        .containsOnlyOnce("--add-modules=jdk.incubator.vector")
        .doesNotContain("INFO");
  }

  @Test
  @Tag("slow")
  void anInstalledSparkGetsOurDefaultsBelowItsOwnAndTheUsers() throws Exception {
    script("bin/spark-submit", "printf '%s\\n' \"$@\"; exit 42");
    MatrixFiles.write(work.resolve("conf/spark-defaults.conf"), "spark.driver.memory 9g\n");
    ProcessBuilder onPath = submit("--conf", "spark.app.name=a b", "norm", "my data.csv");
    Run run = Run.of(onPath);
    onPath.environment().put("SPARK_HOME", work.toString());

    assertThat(Run.of(onPath)).isEqualTo(run);
    assertThat(run.code()).isEqualTo(42);
    assertThat(run.out().lines())
        .contains("spark.executor.defaultJavaOptions=--add-modules=jdk.incubator.vector")
        .containsSubsequence("spark.ui.showConsoleProgress=false", "spark.app.name=a b")
        .doesNotContain("spark.app.name=Sigmax")
        .noneMatch(word -> word.startsWith("spark.driver.memory"))
        .endsWith(home + "/target/sigmax.jar", "norm", "my data.csv");
  }

  @Test
  @Tag("cluster")
  void theSettingsAreThoseThatSparkMerges() throws Exception {
    script("bin/spark-submit", "printf '%s\\n' \"$@\"");
    script("bin/find-spark-home", "SPARK_HOME='" + work + "/elsewhere'");
    MatrixFiles.write(
        work.resolve("elsewhere/conf/spark-defaults.conf"), "spark.driver.memory 9g\n");
    MatrixFiles.write(
        work.resolve("own.conf"),
        "spark.x a \\\n  spark.app.name b\nspark.ui.show\\\n  ConsoleProgress true\n");
    MatrixFiles.write(work.resolve("extra.conf"), "spark.app.name: mine\n");

    Run alone = Run.of(submit("--properties-file=own.conf", "norm", "a"));
    Run merged =
        Run.of(
            submit(
                "--properties-file=own.conf",
                "--load-spark-defaults",
                "--extra-properties-file",
                "extra.conf",
                "norm",
                "a"));

    assertThat(alone.out())
        .contains("spark.app.name=Sigmax", "spark.driver.memory=4g")
        .doesNotContain("ConsoleProgress");
    assertThat(merged.out())
        .contains("sigmax.jar")
        .doesNotContain("spark.app.name", "spark.driver.memory");
  }

  @Test
  @Tag("cluster")
  void whatSparkLacksIsNamedWithItsRemedy() throws Exception {
    ProcessBuilder withSettings = submit("--master=yarn", "norm", "my data.csv");
    withSettings.environment().put("HADOOP_CONF_DIR", work.toString());

    for (Run run : List.of(Run.of(withSettings), Run.of(submit("--master", "yarn", "norm", "a")))) {
      assertThat(run.code()).isEqualTo(2);
      assertThat(run.messages())
          .singleElement()
          .asString()
          .contains("no module for YARN", "SPARK_HOME");
    }
  }

  @Test
  @Tag("cluster")
  void fetchingPackagesLeavesStandardOutputToTheResult() throws Exception {
    Run run =
        Run.of(
            quick(
                submit(
                    "--packages",
                    "org.jspecify:jspecify:1.0.0",
                    "--conf=spark.jars.ivy=" + work,
                    "minimize",
                    "booth",
                    "--json")));

    assertThat(run.err()).contains(":: loading settings");
    assertThat(run.out()).hasLineCount(1).startsWith("{");
  }

  @Test
  void aStaleJarIsBuiltFirstAndAFailedBuildIsNeverRun() throws Exception {
    Path jar =
        Files.copy(
            Path.of("target/sigmax.jar"),
            home.resolve("target/sigmax.jar"),
            StandardCopyOption.REPLACE_EXISTING);
    assertThat(jar.toFile().setLastModified(home.resolve("pom.xml").toFile().lastModified() + 1000))
        .isTrue();
    assertThat(
            home.resolve("src/main").toFile().setLastModified(jar.toFile().lastModified() + 1000))
        .isTrue();
    String renew = "touch -r '" + home + "/src/main' '" + jar + "'";

    script("bin/mvn", renew + "; exit 1");
    assertThat(Run.of(submit("--version"))).extracting(Run::code, Run::out).containsExactly(1, "");
    script("bin/mvn", renew);
    Run built = Run.of(submit("--version"));
    assertThat(built.err()).contains("building");
    assertThat(built.out()).matches("Sigmax \\d.*\n");
    assertThat(Run.of(submit("--version")).err()).isEmpty();
  }

  @Test
  void aCollectorThatTheUserChoosesIsTheOnlyOne() throws Exception {
    Run run = Run.of(submit("--driver-java-options=-XX:+UseSerialGC", "minimize", "booth"));
    assertThat(run.code()).as(run.err()).isZero();
  }

  @Test
  @Tag("slow")
  void mistakesBeforeTheWorkHaveTheirExitCodes() throws Exception {
    assertThat(Run.of(submit()).code()).isEqualTo(2);
    assertThat(Run.of(submit("--json", "norm", "my data.csv")).code()).isEqualTo(2);
    assertThat(Run.of(submit("norm", "--help")).out()).contains("--tol", "Examples:");
    Run failed = Run.of(submit("--master", "local[0]", "norm", "my data.csv"));
    assertThat(failed.code()).isEqualTo(1);
    assertThat(failed.messages()).singleElement().asString().contains("--verbose");
  }

  @Test
  @Tag("cluster")
  void theSparkExampleGivesItsStep() throws Exception {
    Run run =
        Run.of(
            new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-Dfile.encoding=UTF-8",
                "-Dspark.master=local[2]",
                "-Dspark.ui.enabled=false",
                "-Dspark.driver.host=127.0.0.1",
                "-cp",
                "target/sigmax.jar:target/spark/jars/*",
                "examples/SafeStep.java"));
    assertThat(run.out()).as(run.err()).isEqualTo("step 0.00066667 for 1000 rows\n");
  }

  @Test
  void theJarHasWhatNewtonAndAReportNeedAndStartsNoSparkForThem() throws Exception {
    Run run =
        Run.of(
            submit(
                "--master",
                "local[0]",
                "minimize",
                "booth",
                "--method",
                "newton",
                "--report",
                "r.html"));
    assertThat(run.code()).isZero();
    assertThat(work.resolve("r.html"))
        .content(StandardCharsets.UTF_8)
        .contains("Apache Software Foundation", "echarts.init");
  }
}
