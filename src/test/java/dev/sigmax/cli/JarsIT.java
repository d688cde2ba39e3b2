package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.Packages;
import dev.sigmax.testing.WithoutSparkProgram;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the jars hold, and what runs on them without Spark's. */
class JarsIT {
  @Test
  @Tag("slow")
  void theExampleFitsItsCurveWithTheJarAloneAndNoSpark() throws Exception {
    String java = System.getProperty("java.home") + "/bin/java";
    Run run =
        Run.of(new ProcessBuilder(java, "-cp", "target/sigmax.jar", "examples/FitDecay.java"));
    assertThat(run).isEqualTo(new Run(0, "a = 8.000000, k = 0.693147\n", ""));
  }

  @Test
  void theLocalApiNeedsNoSparkJars() throws Exception {
    String java = System.getProperty("java.home") + "/bin/java";
    Run run =
        Run.of(new ProcessBuilder(java, "-cp", "target/sigmax.jar", "examples/WithoutSpark.java"));
    String expected =
        String.format(
            Locale.ROOT,
            "array: %.9f%ncentred: %.9f%noperator: %.9f%nsecond: %.9f%n",
            1 + Math.sqrt(2),
            1.0,
            2 * Math.cos(Math.PI / 200),
            Math.sqrt(2) - 1);
    assertThat(run).isEqualTo(new Run(0, expected, ""));
  }

  @Test
  void theJarHoldsNoClassThatCouldClashWithSparks() throws Exception {
    try (JarFile jar = new JarFile("target/sigmax.jar")) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(
              name -> name.matches("(META-INF/versions/[0-9]+/)?(dev/sigmax|org/ejml|pabeles)/.*"));
    }
  }

  @Test
  void soDoesEveryClassAndEveryMistakeThatShouldNeedNone() throws Exception {
    ProcessBuilder program =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            InCheckout.QUICK_START,
            "--add-modules=jdk.incubator.vector",
            "-cp",
            "target/sigmax.jar:target/test-classes",
            WithoutSparkProgram.class.getName());
    program.command().addAll(Packages.WITHOUT_SPARK);

    assertThat(Run.of(program))
        .isEqualTo(
            new Run(
                0,
                "refused\n".repeat(8) + "done\n",
                "WARNING: Using incubator modules: jdk.incubator.vector\n"));
  }

  private static List<String> entries(String jar) throws IOException {
    try (JarFile file = new JarFile("target/" + jar)) {
      return file.stream().map(JarEntry::getName).toList();
    }
  }

  @Test
  void theThinJarHasOnlyOurClassesAndComesWithItsSourcesAndJavadoc() throws IOException {
    assertThat(entries("sigmax-thin.jar"))
        .contains("dev/sigmax/SpectralNorm.class", "dev/sigmax/bridge/SigmaxSource.class")
        .filteredOn(name -> name.endsWith(".class"))
        .allMatch(name -> name.startsWith("dev/sigmax/") && !name.contains("/shaded/"));
    assertThat(entries("sigmax-sources.jar")).contains("dev/sigmax/SpectralNorm.java");
    assertThat(entries("sigmax-javadoc.jar")).contains("dev/sigmax/SpectralNorm.html");
  }

  @Test
  void theEmbeddedSparkHasNoSecondCopyOfOurLibraries() {
    assertThat(new File("target/spark/jars").list())
        .anyMatch(name -> name.startsWith("spark-core"))
        .noneMatch(
            name ->
                name.matches(
                    "(picocli|fastdoubleparser|ejml|commons-numbers|delta|jhdf|echarts)-.*"));
  }
}
