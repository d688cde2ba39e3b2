package dev.sigmax.testing;

import dev.sigmax.InputRefusedException;
import dev.sigmax.Iteration;
import dev.sigmax.Missing;
import dev.sigmax.NormResult;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.SvdModel;
import dev.sigmax.SvdResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * Links every class of the named packages, and calls all of the API that needs no Spark. It runs on
 * the jar alone.
 */
public final class WithoutSparkProgram {
  private static final double[][] A = {{1, 2, 0}, {0, 1, Double.NaN}, {3, 1, 1}, {2, 2, 5}};

  private WithoutSparkProgram() {}

  public static void main(String[] packages) throws Exception {
    int linked = 0;
    try (JarFile jar = new JarFile("target/sigmax.jar")) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName().replace('/', '.').replaceFirst("[.]class$", "");
        if (entry.getName().endsWith(".class")
            && List.of(packages).contains(name.replaceFirst("[.][^.]*$", ""))) {
          Class.forName(name).getDeclaredMethods();
          linked++;
        }
      }
    }
    int called = 0;
    for (String method : List.of("auto", "cbfgs", "bfgs", "lbfgs", "dfp", "sr1", "sd", "lanczos")) {
      SpectralNorm norm =
          SpectralNorm.ofEjml(new DMatrixRMaj(A))
              .missing(Missing.ZERO)
              .standardize(true)
              .method(method)
              .lineSearch("wolfe");
      SvdResult all = norm.spectrum();
      Objects.hash(
          all.shares(),
          all.vectors(),
          all.vectorErrors(),
          all.conditionUpper(),
          all.effectiveRank(),
          all.toString());
      called +=
          callGetters(norm.onIteration(Iteration::toString).estimate()) + callGetters(all.run());
    }
    SvdModel model =
        SpectralNorm.ofArray(A)
            .missing(Missing.MEAN)
            .normalize("columns")
            .center(true)
            .topByVariance(0.9)
            .model();
    Path file = Files.createTempFile("sigmax", ".model");
    model.save(file.toString());
    ByteArrayOutputStream serial = new ByteArrayOutputStream();
    new ObjectOutputStream(serial).writeObject(SvdModel.load(file.toString()));
    Files.delete(file);
    SvdModel back =
        (SvdModel)
            new ObjectInputStream(new ByteArrayInputStream(serial.toByteArray())).readObject();
    called *= Arrays.equals(back.scores(A[1]), model.scores(A[1])) ? 1 : 0;
    List<Runnable> mistakes =
        List.of(
            () -> SpectralNorm.ofArray(A).estimate(),
            () -> SpectralNorm.ofArray(A).method("bgfs"),
            () -> SpectralNorm.ofArray(A).tolerance(0),
            () -> SpectralNorm.ofArray(A).route(Route.GRAM),
            () ->
                SpectralNorm.ofArray(A)
                    .missing(Missing.DROP_ROW)
                    .start(new double[] {1})
                    .estimate(),
            () -> SpectralNorm.ofArray(A).top(0),
            () -> SpectralNorm.ofArray(A).explain(),
            () -> SpectralNorm.ofArray(A).checkpoint("a", Duration.ZERO));
    for (Runnable mistake : mistakes) {
      try {
        mistake.run();
      } catch (InputRefusedException | IllegalArgumentException | IllegalStateException expected) {
        System.out.println("refused");
      }
    }
    System.out.println(linked > 100 && called > 100 ? "done" : "too few");
  }

  private static int callGetters(NormResult result) throws Exception {
    List<java.lang.reflect.Method> getters =
        Stream.of(NormResult.class.getDeclaredMethods())
            .filter(some -> Modifier.isPublic(some.getModifiers()))
            .toList();
    for (java.lang.reflect.Method getter : getters) {
      getter.invoke(result);
    }
    return getters.size();
  }
}
