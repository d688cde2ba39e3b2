package dev.sigmax.io.list;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.io.file.Fault;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Folders in which a file says what the others are: Hugging Face's datasets, and Zarr's stores. */
final class DatasetFolders {
  private static final String STATE = "state.json";
  private static final int MOST_STATE_BYTES = 1 << 24;

  private DatasetFolders() {}

  /** The folder's data, in its order; nothing for an ordinary folder. It has been listed. */
  static Optional<List<FileStatus>> filesOf(Path folder, Folders folders) throws IOException {
    for (String mark : List.of("zarr.json", ".zarray", ".zgroup")) {
      if (folders.find(folder, mark).isPresent()) {
        throw refusal(
            folder, "this is a Zarr store.", "Save the matrix in it as .npy, or AnnData as .h5ad.");
      }
    }
    if (folders.find(folder, "dataset_dict.json").isPresent()) {
      throw refusal(
          folder,
          "this Hugging Face dataset has splits.",
          "Name the folder of each split that you mean, such as its train.");
    }
    Optional<FileStatus> state = folders.find(folder, STATE);
    if (state.isEmpty() || folders.find(folder, "dataset_info.json").isEmpty()) {
      return Optional.empty();
    }
    List<FileStatus> files = new ArrayList<>();
    for (JsonNode entry : listedIn(state.get().getPath(), folders)) {
      String name = entry.path("filename").asText();
      files.add(
          folders
              .find(folder, name)
              .filter(file -> file.getLen() > 0)
              .orElseThrow(
                  () ->
                      refusal(
                          folder,
                          STATE + " lists " + Text.quote(name) + ", which is missing or empty.",
                          "Copy or save the dataset again.")));
    }
    return Optional.of(files);
  }

  private static JsonNode listedIn(Path file, Folders folders) throws IOException {
    JsonNode state;
    try (InputStream in = folders.system.open(file)) {
      state = new ObjectMapper().readTree(in.readNBytes(MOST_STATE_BYTES));
    } catch (JsonProcessingException e) {
      throw refusal(file, "this is no valid JSON.", "Copy or save the dataset again.");
    }
    boolean selects = !state.path("_indices_data_files").isEmpty();
    for (JsonNode entry : state.path("_data_files")) {
      selects |= entry.has("skip") || entry.has("take");
    }
    if (selects) {
      throw Fault.unsupported(
              "a selection of the stored rows",
              "Call flatten_indices(), and save the dataset again.")
          .in(Locations.shown(file));
    }
    return state.path("_data_files");
  }

  private static Refusal refusal(Path place, String cause, String remedy) {
    return new Refusal(Locations.shown(place), cause, remedy);
  }
}
