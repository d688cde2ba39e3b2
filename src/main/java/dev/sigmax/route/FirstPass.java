package dev.sigmax.route;

import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.tile.Structure;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.options.Centering;
import dev.sigmax.stats.MatrixStats;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/**
 * What the pass that caches the tiles brings back: their stats, and the products of the vectors
 * that it was handed.
 */
final class FirstPass implements Serializable {
  private static final long serialVersionUID = 1;

  final MatrixStats stats;
  final Structure structure;

  /** None once a task has met extreme entries, whose scale is not known before the end. */
  private Shipment products;

  FirstPass(Iterator<Tile> tiles, int cols, Centering centering, double[][] vectors) {
    this.stats = new MatrixStats(cols, centering);
    Structure.Survey survey = new Structure.Survey();
    TileProducts sum = vectors.length == 0 ? null : new TileProducts(Kernels.best(), vectors);
    while (tiles.hasNext()) {
      Tile tile = tiles.next();
      stats.add(tile);
      survey.add(tile);
      sum = stats.scale() == 0 ? sum : null;
      if (sum != null) {
        sum.add(tile);
      }
    }
    this.structure = survey.finish();
    this.products = sum == null ? new Shipment() : new Shipment(sum.finish());
  }

  FirstPass merge(FirstPass other) {
    stats.merge(other.stats);
    structure.merge(other.structure);
    products = other.products.vectors().length == 0 ? other.products : products.add(other.products);
    return this;
  }

  List<double[]> products() {
    return List.of(products.vectors());
  }
}
