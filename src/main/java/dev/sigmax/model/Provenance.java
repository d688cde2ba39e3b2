package dev.sigmax.model;

import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.List;

/**
 * What a fit's reader settled that other inputs must be read with.
 *
 * @param chosen the columns that the user named
 * @param idTypes for triplets, the types in Spark SQL of a row's id and a column's; else none
 * @param named whether those ids were read as texts
 * @param firstIndex of LIBSVM's features; negative for another format
 */
public record Provenance(
    List<String> chosen,
    List<String> dropped,
    List<String> idTypes,
    boolean named,
    boolean undirected,
    int firstIndex) {
  public static final Provenance NONE =
      new Provenance(List.of(), List.of(), List.of(), false, false, -1);

  public static Provenance ofTriplets(List<String> idTypes, boolean named, boolean undirected) {
    return new Provenance(List.of(), List.of(), idTypes, named, undirected, -1);
  }

  public static Provenance ofFeatures(int firstIndex) {
    return new Provenance(List.of(), List.of(), List.of(), false, false, firstIndex);
  }

  public Provenance with(Options options) {
    return new Provenance(
        options.get(ReadOptions.COLUMNS),
        options.get(ReadOptions.DROP),
        idTypes,
        named,
        undirected,
        firstIndex);
  }

  Provenance serialize(Fields fields) throws IOException {
    return new Provenance(
        fields.packed("chosen", chosen),
        fields.packed("dropped", dropped),
        fields.packed("id_types", idTypes),
        fields.of("named", named),
        fields.of("undirected", undirected),
        fields.of("first_index", firstIndex));
  }
}
