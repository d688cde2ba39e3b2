package dev.sigmax.io.arrow;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.FrameFile;
import dev.sigmax.io.frame.FrameFormat;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** Arrow's IPC formats: the file, which is also Feather's version 2, and the stream. */
public final class ArrowFormat extends FrameFormat {
  static final String MAGIC = "ARROW1\0\0";

  private static final Pattern STREAM = Pattern.compile("(?s)\377{4}.{3}\0[\004-\040]\0\0\0");

  @Override
  public String name() {
    return "arrow";
  }

  @Override
  public Text help() {
    return Text.of(
        "Arrow as a file or a stream, and Feather, with the same columns as in Parquet.");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.startsWith(MAGIC) || STREAM.matcher(head).lookingAt();
  }

  @Override
  protected FrameFile readFooter(InputFile file, Configuration hadoop) throws IOException {
    Fault.requireUncompressed(file);
    return new ArrowFile(file, hadoop);
  }

  @Override
  protected boolean hasScalars() {
    return false;
  }
}
