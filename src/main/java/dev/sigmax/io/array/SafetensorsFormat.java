package dev.sigmax.io.array;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.message.Text;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.CharConversionException;
import java.io.DataInputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** A model's weights: the length of a header in JSON, the header, and the tensors' bytes. */
public final class SafetensorsFormat implements Format {
  private static final int MOST_HEADER_BYTES = 1 << 24;
  private static final int MOST_SIDES = 64;

  /** A tensor takes about 15 tokens. Many more would not fit a small heap. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxTokenCount(20L * Limits.NAMED_PARTS).build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private static final Pattern START = Pattern.compile("(?s).{4}\0{4}\\{\\s*+\"");
  private static final Map<String, ElementType> FLOATS =
      Map.of(
          "F64",
          ElementType.F8,
          "F32",
          ElementType.F4,
          "F16",
          ElementType.F2,
          "BF16",
          ElementType.BF2,
          "BOOL",
          ElementType.B1);

  @Override
  public String name() {
    return "safetensors";
  }

  @Override
  public Text help() {
    return Text.of(
        "A model's weights, also in float16 and bfloat16. Choose a tensor with {array}, or take all"
            + " with {each-array}.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return START.matcher(head).lookingAt();
  }

  @Override
  public List<Option<?>> ownOptions() {
    return List.of(ReadOptions.ARRAY);
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    List<StoredArray> chosen = new ArrayList<>();
    for (InputFile file : files) {
      Header header = header(file, reading.hadoop());
      chosen.add(
          header
              .tensor(
                  NamedArray.choose(
                      file, header.arrays(reading.hadoop()), Optional.empty(), reading))
              .asMatrix(reading));
    }
    return Attempt.done(ArrayLayout.open(chosen, reading));
  }

  @Override
  public List<NamedArray> arrays(InputFile file, Reading reading) {
    return header(file, reading.hadoop()).arrays(reading.hadoop());
  }

  private static Header header(InputFile file, Configuration hadoop) {
    return file.refusing(
        () -> {
          try (DataInputStream in = new DataInputStream(file.openUnpacked(hadoop))) {
            long length = Long.reverseBytes(in.readLong());
            if (length < 2 || length > Math.min(MOST_HEADER_BYTES, Limits.room(file))) {
              throw damaged("its header is cut short, or longer than 16 MB");
            }
            JsonNode tensors = new ObjectMapper(JSON).readTree(in.readNBytes((int) length));

            return new Header(file, Long.BYTES + length, tensors);
          } catch (JsonProcessingException | CharConversionException e) {
            throw damaged("its header is no valid JSON, or has over 100,000 tensors");
          }
        });
  }

  private static Fault damaged(String how) {
    return new Fault("this is no sound safetensors file: " + how + ".", "Copy or write it again.");
  }

  private record Header(InputFile file, long dataStart, JsonNode tensors) {
    List<NamedArray> arrays(Configuration hadoop) {
      return tensors.properties().stream()
          .filter(entry -> !entry.getKey().equals("__metadata__"))
          .map(
              entry ->
                  new NamedArray(
                      entry.getKey(),
                      dimensions(entry.getKey()),
                      () -> tensor(entry.getKey()).readIfSmall(hadoop)))
          .toList();
    }

    /** The scales of quantised weights are no layers. */
    private int dimensions(String name) {
      String layer = name.replaceFirst("[^.]*$", "");
      boolean scale =
          QuantisedWeights.isScale(name)
              && names().stream().anyMatch(other -> other.startsWith(layer) && isQuantised(other));
      return scale ? 1 : tensors.path(name).path("shape").size();
    }

    private List<String> names() {
      return tensors.properties().stream().map(Map.Entry::getKey).toList();
    }

    private boolean isQuantised(String name) {
      String type = tensors.path(name).path("dtype").asText();
      return type.matches("F[468](_.*)?")
          || (type.matches("[IU](8|16|32)") && QuantisedWeights.areCodes(name, names()));
    }

    StoredArray tensor(String name) {
      JsonNode tensor = tensors.path(name);
      long from = tensor.path("data_offsets").path(0).asLong(-1);
      long to = tensor.path("data_offsets").path(1).asLong(-1);
      List<BigInteger> sides =
          tensor.path("shape").valueStream().map(JsonNode::bigIntegerValue).toList();
      InputFile part =
          file.part(
              file.name() + ", tensor " + Text.quote(name), "", dataStart + from, to - from, -1);
      return part.refusing(
          () -> {
            if (from < 0
                || to < from
                || sides.size() > MOST_SIDES
                || to > Limits.room(file) - dataStart
                || sides.stream().anyMatch(side -> side.signum() < 0)) {
              throw damaged("the header promises more than the file holds");
            }
            if (isQuantised(name)) {
              throw QuantisedWeights.refusal()
                  .at("of the type " + Text.quote(tensor.path("dtype").asText()));
            }
            return new StoredArray(part, 0, type(tensor.path("dtype").asText()), 1, sides);
          });
    }

    private static ElementType type(String code) throws Fault {
      if (code.matches("[IU](8|16|32|64)")) {
        return ElementType.valueOf(
            code.substring(0, 1) + Integer.parseInt(code.substring(1)) / Byte.SIZE);
      }
      ElementType type = FLOATS.get(code);
      if (type == null) {
        throw new Fault(
            "its type is " + Text.quote(code) + ", which can't be read.",
            "Save it as float32, float16 or bfloat16.");
      }
      return type;
    }
  }
}
