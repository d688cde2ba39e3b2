package dev.sigmax.io.array;

import dev.sigmax.io.file.Choice;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.ZipMembers;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.message.Text;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** NumPy's .npz: a zip archive of arrays, which may be the parts of one SciPy sparse matrix. */
public final class NpzFormat implements Format {
  public static final String MAGIC = "PK\003\004";

  @Override
  public String name() {
    return "npz";
  }

  @Override
  public Text help() {
    return Text.of("NumPy's archive of arrays, or a sparse matrix that SciPy has saved.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.startsWith(MAGIC) || fileName.endsWith(".npz");
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    List<RowSource> sources = new ArrayList<>();
    List<StoredArray> dense = new ArrayList<>();
    for (InputFile file : files) {
      Map<String, InputFile> members = members(file, reading);
      Optional<String> wanted = file.wantedArray(reading.options());
      if (wanted.isEmpty() && isSparse(members)) {
        sources.addAll(ArrayLayout.open(dense, reading));
        dense.clear();
        sources.addAll(file.refusing(() -> new ScipyLayout(file, members, reading)).open(reading));
      } else {
        dense.add(choose(file, members, wanted, reading).asMatrix(reading));
      }
    }
    sources.addAll(ArrayLayout.open(dense, reading));
    return Attempt.done(sources);
  }

  @Override
  public List<Option<?>> ownOptions() {
    return List.of(ReadOptions.ARRAY);
  }

  @Override
  public List<NamedArray> arrays(InputFile file, Reading reading) {
    Map<String, InputFile> members = members(file, reading);
    List<NamedArray> arrays = new ArrayList<>();
    for (Map.Entry<String, InputFile> member :
        isSparse(members) ? Set.<Map.Entry<String, InputFile>>of() : members.entrySet()) {
      NpyHeader header = NpyHeader.of(member.getValue(), reading.hadoop());
      arrays.add(new NamedArray(member.getKey(), header.sides().size()));
    }
    return arrays;
  }

  private static boolean isSparse(Map<String, InputFile> members) {
    return members.keySet().containsAll(List.of("format", "shape", "data"));
  }

  /** By the names that NumPy gives them. */
  private static Map<String, InputFile> members(InputFile file, Reading reading) {
    Map<String, InputFile> arrays = new LinkedHashMap<>();
    file.refusing(() -> ZipMembers.of(file, reading.hadoop(), name -> name.endsWith(".npy")))
        .forEach(
            (name, entry) -> {
              String shown = name.replaceFirst("\\.npy$", "");
              arrays.put(shown, file.member(entry, "array " + Text.quote(shown)));
            });
    return arrays;
  }

  private static StoredArray choose(
      InputFile file, Map<String, InputFile> members, Optional<String> wanted, Reading reading) {
    String name =
        Choice.among(
            file,
            wanted.map(own -> members.containsKey(own) ? own : own.replaceFirst("\\.npy$", "")),
            members.keySet(),
            members.keySet());
    StoredArray array =
        StoredArray.read(
            Objects.requireNonNull(members.get(name)), reading.hadoop(), NpyHeader::numbers);
    if (array.type.isInteger() && QuantisedWeights.hasScales(name, members.keySet())) {
      throw QuantisedWeights.refusal().in(array.file, 0);
    }
    return array;
  }
}
