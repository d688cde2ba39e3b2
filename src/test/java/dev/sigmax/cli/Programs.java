package dev.sigmax.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Programs that some tests need beside Java. Without them, those tests are skipped. */
final class Programs {
  private Programs() {}

  /** Its bin folder has PySpark 4.1's spark-submit, its Python, and minio. */
  static Path of(String name) {
    String folder = System.getenv("SIGMAX_TEST_TOOLS");
    assumeTrue(folder != null, "SIGMAX_TEST_TOOLS is not set");
    return Path.of(folder, "bin", name);
  }

  /** Puts that spark-submit on the PATH, as pip does. */
  static ProcessBuilder withInstalledSpark(ProcessBuilder submit) {
    submit
        .environment()
        .merge(
            "PATH", of("spark-submit").getParent() + File.pathSeparator, (old, more) -> more + old);
    return InCheckout.quick(submit);
  }

  static Path sparkHome() throws Exception {
    return Path.of(
        Run.of(new ProcessBuilder(of("python").toString(), of("find_spark_home.py").toString()))
            .out()
            .strip());
  }

  /** The jars that a profile of src/build/cluster/pom.xml fetches. */
  static List<String> jars(String profile) throws Exception {
    return Stream.of(Standalone.fetched(profile).resolve("jars").toFile().listFiles())
        .map(File::getPath)
        .sorted()
        .toList();
  }
}
