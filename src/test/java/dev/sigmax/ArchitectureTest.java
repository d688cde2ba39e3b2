package dev.sigmax;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.sigmax.testing.Packages;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER = Packages.ORDER;

  /**
   * These public enums are also the options' values. They use nothing, and anything may use them.
   */
  private static final DescribedPredicate<JavaClass> VOCABULARY =
      JavaClass.Predicates.belongToAnyOf(Route.class, Missing.class);

  private static final List<String> PUBLIC_PACKAGES =
      List.of("dev.sigmax", "dev.sigmax.optimize", "dev.sigmax.ml");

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
          .dependOnClassesThat(
              JavaClass.Predicates.resideInAnyPackage(packages(i + 1, ORDER.size()))
                  .and(DescribedPredicate.not(VOCABULARY)))
          .check(PRODUCT);
    }
  }

  @Test
  void theVocabularyUsesNothingOfOurs() {
    classes()
        .that(VOCABULARY)
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("java..")
                .or(VOCABULARY.onResultOf(JavaClass::getBaseComponentType)))
        .check(PRODUCT);
  }

  @Test
  void onlyWhatAnotherPackageUsesIsPublic() {
    List<JavaClass> internal =
        PRODUCT.stream()
            .filter(type -> !PUBLIC_PACKAGES.contains(type.getPackageName()))
            .filter(type -> !type.getPackageName().equals("dev.sigmax.cli"))
            .filter(type -> !type.getSimpleName().equals("SigmaxSource"))
            .toList();
    Stream<String> types =
        internal.stream()
            .filter(
                type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(type -> !holdsOnlyConstants(type))
            .filter(
                type ->
                    type.getDirectDependenciesToSelf().stream()
                        .noneMatch(
                            use ->
                                isElsewhere(use.getOriginClass(), type)
                                    || isShown(use.getOriginClass(), type)))
            .map(JavaClass::getName);
    Stream<String> members =
        internal.stream()
            .filter(type -> !type.isInterface() && !type.isEnum())
            .flatMap(type -> type.getMembers().stream())
            .filter(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC) && !mustBePublic(member))
            .filter(
                member ->
                    member.getAccessesToSelf().stream()
                        .noneMatch(use -> isElsewhere(use.getOriginOwner(), member.getOwner())))
            .filter(
                member ->
                    !(member instanceof JavaCodeUnit unit)
                        || referrers(unit).noneMatch(user -> isElsewhere(user, member.getOwner())))
            .map(JavaMember::getFullName);

    assertThat(Stream.concat(types, members)).isEmpty();
  }

  private static boolean isElsewhere(JavaClass user, JavaClass used) {
    return !user.getPackageName().equals(used.getPackageName());
  }

  private static Stream<JavaClass> referrers(JavaCodeUnit unit) {
    return PRODUCT.stream()
        .filter(
            type ->
                type.getCodeUnitReferencesFromSelf().stream()
                    .anyMatch(use -> use.getTarget().getFullName().equals(unit.getFullName())));
  }

  private static boolean holdsOnlyConstants(JavaClass type) {
    return type.getMethods().isEmpty()
        && !type.getFields().isEmpty()
        && type.getFields().stream().allMatch(ArchitectureTest::mustBePublic);
  }

  /** In the signature of a public member. */
  private static boolean isShown(JavaClass user, JavaClass type) {
    return !user.equals(type)
        && user.getMembers().stream()
            .anyMatch(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        && member.getAllInvolvedRawTypes().contains(type));
  }

  /** By the language's rules, or a constant, whose uses leave no trace. */
  private static boolean mustBePublic(JavaMember member) {
    JavaClass owner = member.getOwner();
    if (member instanceof JavaField field) {
      return field.getModifiers().contains(JavaModifier.STATIC)
          && (field.getRawType().isPrimitive() || field.getRawType().isEquivalentTo(String.class));
    }
    return member instanceof JavaConstructor
        ? owner.isRecord() || !owner.getModifiers().contains(JavaModifier.PUBLIC)
        : (owner.isRecord() && owner.tryGetField(member.getName()).isPresent())
            || owner.getAllClassesSelfIsAssignableTo().stream()
                .anyMatch(
                    type ->
                        !type.equals(owner)
                            && type.getMethods().stream()
                                .anyMatch(method -> method.getName().equals(member.getName())));
  }

  @Test
  void theMathematicsIsFreeOfSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(0, Packages.WITHOUT_SPARK.size()))
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "java..",
            "jdk..",
            "com.sun.management..",
            "dev.sigmax..",
            "org.ejml..",
            "org.apache.commons.numbers..",
            "org.jspecify..",
            "")
        .check(PRODUCT);
  }

  @Test
  void nothingUsesScalaCollectionsWhichDifferBetweenSparkVersions() {
    // These only call hasNext and next on Scala's iterator, which are the same in all.
    noClasses()
        .that()
        .haveNameNotMatching(".*[.](FoldJob|PartitionMap|SigmaxSource|Relations).*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("scala.collection..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheVectorKernelTouchesTheVectorApi() {
    noClasses()
        .that()
        .haveNameNotMatching("dev.sigmax.kernel.(Simd[A-Za-z]+|Lanes)")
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
