package dev.sigmax.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.NormPlan;
import dev.sigmax.NormResult;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.plan.Tasks;
import dev.sigmax.question.NormQuestion;
import dev.sigmax.question.Question;
import dev.sigmax.question.TopQuestion;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Matrices;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  private static final Capacity CLUSTER = new Capacity(4e9, 2e9, 1e9, 8, true, false);

  private static Forecast plan(Route route, String name, Shape shape, Capacity capacity) {
    return plan(
        new NormQuestion(Options.DEFAULTS.with(NormOptions.ROUTE, route)), name, shape, capacity);
  }

  private static Forecast plan(Question question, String name, Shape shape, Capacity capacity) {
    return new Planner(
            question,
            new Description(name, shape, List.of()),
            new Plan.Partitions(8, false, 1),
            capacity,
            false)
        .choose(false, Optional.empty());
  }

  @Test
  void moreValuesAreExpectedToTakeMorePasses() {
    assertThat(
            IntStream.of(1, 10, 30)
                .map(
                    k ->
                        plan(
                                new TopQuestion(Options.DEFAULTS.with(NormOptions.COUNT, k)),
                                "a",
                                new Shape(2e6, 100_000, 1e8),
                                CLUSTER)
                            .passes())
                .boxed()
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"10, 8", "50, 16", "100, 24", "400, 64"})
  void theBlockWidensWithKWhereThereIsRoom(int k, int width) {
    Question question = new TopQuestion(Options.DEFAULTS.with(NormOptions.COUNT, k));
    Shape shape = new Shape(2e6, 100_000, 1e8);
    int found =
        plan(question, "a", shape, new Capacity(16e9, 8e9, 1e9, 8, true, false)).plan().width();
    assertThat(found).isBetween(k < 32 ? 2 : width, width);
    assertThat(
            plan(question, "a", shape, new Capacity(16e9, 1e8, 1e9, 8, true, false)).plan().width())
        .isLessThanOrEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource({
    "true, 1e6, 200, 8, 32",
    "true, 1e6, 5, 5, 5",
    "true, 1e11, 4000, 8, 32",
    "false, 1e9, 200, 48, 192",
    "false, 1e11, 4000, 4000, 4000"
  })
  void tasksFollowTheCoresUnlessThoseAreAGuess(
      boolean stated, double entries, int partitions, int tasks, int runs) {
    assertThat(
            new Capacity(4e9, 2e9, 1e9, 8, stated, false)
                .tasks(
                    partitions,
                    new Shape(entries / 100, 100_000, entries),
                    Double.POSITIVE_INFINITY))
        .isEqualTo(new Tasks(tasks, runs));
  }

  @ParameterizedTest
  @CsvSource({"10, 1000, false", "10, 1000, true", "10, 2000, false", "300, 20, true"})
  @Tag("slow")
  void aDatasetIsExplainedAsItRuns(int rows, int cols, boolean center) {
    SpectralNorm norm =
        SpectralNorm.of(
                Frames.of(Matrices.random(rows, cols, 1.0, new Random(1)), Frames.Style.ARRAY))
            .center(center);
    NormPlan plan = norm.explain();
    NormResult result = norm.estimate();

    assertThat(
            List.of(
                plan.route(),
                plan.routeReason(),
                plan.partitions(),
                plan.expectedPasses(),
                plan.estimatedRows()))
        .isEqualTo(
            List.of(
                result.route(),
                result.routeReason(),
                result.partitions(),
                result.passes(),
                result.rows()));
  }

  @ParameterizedTest
  @CsvSource({
    "1e7, 100, 1e9, gram",
    "1e5, 1000, 1e8, gram",
    "1e7, 2000, 1e8, gram",
    "2e6, 100000, 1e8, stream",
    "1e5, 50000, 5e9, stream",
    "5e4, 50000, 2e5, driver",
    "64, 7000, 448000, driver"
  })
  void autoSuitsTheRouteToTheShape(double rows, int cols, double nonzeros, String route) {
    Forecast plan = plan(Route.AUTO, "a", new Shape(rows, cols, nonzeros), CLUSTER);

    assertThat(plan.plan().route()).isEqualTo(NormOptions.ROUTE.parse(route));
  }

  @ParameterizedTest
  @CsvSource({
    "gram, 1e5, 50000, 1e9, --driver-memory",
    "gram, 1e5, 10000, 1e9, --executor-memory",
    "gram, 1e5, 4000, 1e7, spark.driver.maxResultSize",
    "driver, 1e7, 100, 1e9, --route gram",
    "auto, 1, 400000000, 1e9, --driver-memory",
    "stream, 1, 2000000000, 1e9, takes at most"
  })
  void whatCannotFitIsRefusedWithTheSettingToChange(
      String route, double rows, int cols, double maxResult, String remedy) {
    Shape shape = new Shape(rows, cols, rows * cols);
    Capacity capacity = new Capacity(4e9, 2e9, maxResult, 8, true, false);

    assertThatThrownBy(() -> plan(NormOptions.ROUTE.parse(route), "a.npy", shape, capacity))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("a.npy", remedy);
  }
}
