package dev.sigmax.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FieldsTest {
  private static Fields reading(Fields.State written) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    written.serialize(Fields.to(new DataOutputStream(bytes), true));
    return Fields.from(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), true);
  }

  @Test
  void aReaderPassesOverTheFieldsThatItDoesNotKnow() throws IOException {
    Fields fields =
        reading(
            later -> {
              later.of("new text", "λ");
              later.of("rows", 7L);
              later.of("new numbers", new double[10_000]);
              later.within("part").of("sums", new double[] {-0.0, Double.POSITIVE_INFINITY});
            });

    assertThat(fields.of("rows", 0L)).isEqualTo(7);
    assertThat(fields.within("part").of("sums", new double[0]))
        .containsExactly(-0.0, Double.POSITIVE_INFINITY);
  }

  @Test
  void aFieldThatIsMissingOrOfAnotherSizeIsNamed() {
    Fields.State written = fields -> fields.fill("sums", new double[3]);

    assertThatThrownBy(() -> reading(written).of("rows", 0)).hasMessage("it has no field rows");
    assertThatThrownBy(() -> reading(written).fill("sums", new double[4]))
        .hasMessage("its field sums has another size");
  }
}
