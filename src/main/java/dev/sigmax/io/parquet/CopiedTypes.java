package dev.sigmax.io.parquet;

import dev.sigmax.source.CopiedColumn;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Types;

/** The type of a {@link CopiedColumn}, as text and as Parquet has it. */
public final class CopiedTypes {
  private CopiedTypes() {}

  static String textOf(PrimitiveType type) {
    return named(type, "x").toString().substring("optional ".length());
  }

  /** One that may be null. */
  public static PrimitiveType parse(String text, String name) {
    return named(
        MessageTypeParser.parseMessageType("message row { optional " + text + "; }")
            .getType(0)
            .asPrimitiveType(),
        name);
  }

  private static PrimitiveType named(PrimitiveType type, String name) {
    return Types.optional(type.getPrimitiveTypeName())
        .length(type.getTypeLength())
        .as(type.getLogicalTypeAnnotation())
        .named(name);
  }
}
