package dev.sigmax;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package uses only those before it. */
  private static final List<String> ORDER =
      List.of(
          "dev.sigmax.kernel",
          "dev.sigmax.optimize",
          "dev.sigmax.norm",
          "dev.sigmax.matrix",
          "dev.sigmax.io.scan",
          "dev.sigmax.io.text",
          "dev.sigmax.io.table",
          "dev.sigmax.io.sparse",
          "dev.sigmax.io.array",
          "dev.sigmax.io.frame",
          "dev.sigmax.io",
          "dev.sigmax",
          "dev.sigmax.report",
          "dev.sigmax.job",
          "dev.sigmax.study",
          "dev.sigmax.cli");

  private static final List<String> PUBLIC_PACKAGES = List.of("dev.sigmax", "dev.sigmax.optimize");

  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  private static String[] packages(int from, int to) {
    return ORDER.subList(from, to).toArray(String[]::new);
  }

  @Test
  void everyPackageHasItsPlace() {
    classes().should().resideInAnyPackage(packages(0, ORDER.size())).check(PRODUCT);
  }

  @Test
  void packagesUseOnlyEarlierOnes() {
    for (int i = 0; i < ORDER.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(i + 1, ORDER.size()))
          .check(PRODUCT);
    }
  }

  @Test
  void theMathematicsIsFreeOfSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, 3))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "scala..")
        .check(PRODUCT);
  }

  @Test
  void nothingUsesScalaCollectionsWhichDifferBetweenSparkVersions() {
    // FoldJob only calls hasNext and next on Scala's iterator, which are the same in all.
    noClasses()
        .that()
        .haveNameNotMatching(".*[.]FoldJob.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("scala.collection..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheVectorKernelTouchesTheVectorApi() {
    noClasses()
        .that()
        .haveNameNotMatching("dev.sigmax.kernel.(Vector(Kernel|Rows|Tiles)|Lanes)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(PRODUCT);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> shown =
        PRODUCT.stream()
            .filter(type -> PUBLIC_PACKAGES.contains(type.getPackageName()))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getCodeUnits().stream())
            .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(unit -> unit.getAllInvolvedRawTypes().stream())
            .map(JavaClass::getPackageName)
            .toList();
    assertThat(shown)
        .filteredOn(name -> name.startsWith("dev."))
        .hasSameElementsAs(PUBLIC_PACKAGES);
  }
}
