package dev.sigmax.testing;

import java.util.List;
import java.util.stream.Stream;

/** The product's packages. */
public final class Packages {
  /** Each uses only those before it. */
  public static final List<String> ORDER =
      Stream.of(
              "iterate serial kernel kernel.block kernel.tile kernel.gram optimize message options plan operator krylov bounds solve stats matrix square question model drift store rdd source checkpoint exec route logistic io.delta io.file io.list io.scan io.entry io.text io.table io.sparse io.hdf io.array io.frame io.parquet io.orc io.arrow io.json io.vectors io.dataset io.catalog io.write io engine api report ml output bridge job study cli"
                  .split(" "))
          .map(name -> name.equals("api") ? "dev.sigmax" : "dev.sigmax." + name)
          .toList();

  public static final List<String> WITHOUT_SPARK =
      ORDER.subList(0, ORDER.indexOf("dev.sigmax.store"));

  private Packages() {}
}
