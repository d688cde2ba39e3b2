package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Numerals;
import dev.sigmax.io.text.Separator;
import dev.sigmax.message.Text;
import dev.sigmax.source.ReadHint;

/** Reads a table's cells by its decimal mark, and looks for proof of that while there is none. */
public final class TableNumbers {
  /** What one number says about the decimal mark. */
  enum Evidence {
    NONE,
    POINT,
    COMMA,

    /** It reads both ways, but beside this separator custom is clear. */
    USUALLY_POINT,
    USUALLY_COMMA,
    AMBIGUOUS
  }

  private final Decimal decimal;
  private final Separator separator;
  private final SplitReport report;
  private final Numerals own;
  private final Numerals point = Numerals.ofSheets(false);
  private final Numerals comma = Numerals.ofSheets(true);

  public TableNumbers(Decimal decimal, Separator separator, SplitReport report) {
    this.decimal = decimal;
    this.separator = separator;
    this.report = report;
    this.own = Numerals.ofSheets(decimal == Decimal.COMMA);
  }

  boolean isCommaSeparated() {
    return separator.is(Separator.COMMA);
  }

  /** By either mark, and whether finite or not. */
  public boolean isAnyNumber(Cells cell) {
    return !Double.isNaN(cell.parse(point))
        || !Double.isNaN(cell.parse(comma))
        || cell.isInfinity();
  }

  double withPoint(Cells cell) {
    return cell.parse(point);
  }

  Evidence evidence(Cells cell) {
    boolean hasComma = cell.has(',');
    if (!hasComma && !cell.has('.')) {
      return Evidence.NONE;
    }
    boolean byPoint = !Double.isNaN(cell.parse(point));
    boolean byComma = !Double.isNaN(cell.parse(comma));
    if (byPoint != byComma) {
      return byPoint ? Evidence.POINT : Evidence.COMMA;
    }
    return byPoint ? byCustom(hasComma) : Evidence.NONE;
  }

  /** For 1,234 or 1.234. */
  private Evidence byCustom(boolean hasComma) {
    if (separator.is(Separator.SEMICOLON)) {
      return hasComma ? Evidence.USUALLY_COMMA : Evidence.AMBIGUOUS;
    }
    if (hasComma) {
      return isCommaSeparated() ? Evidence.USUALLY_POINT : Evidence.AMBIGUOUS;
    }
    return separator.is(Separator.TAB) ? Evidence.USUALLY_POINT : Evidence.POINT;
  }

  /** The number; not finite if it is none, or too large. */
  public double read(Cells cell) throws Fault {
    if (decimal == Decimal.POINT || decimal == Decimal.COMMA) {
      return cell.parse(own);
    }
    Evidence evidence = evidence(cell);
    switch (evidence) {
      case POINT -> report.learn(ReadHint.of(ReadHint.Topic.DECIMAL_POINT));
      case COMMA -> report.learn(ReadHint.of(ReadHint.Topic.DECIMAL_COMMA));
      case USUALLY_POINT ->
          report.warn(
              "no number shows the decimal mark, so a point was assumed. If 1,234 and 1.234 mean"
                  + " otherwise here, use {decimal comma}.");
      case USUALLY_COMMA ->
          report.warn(
              "no number shows the decimal mark, so a comma was assumed. If 1,234 means over a"
                  + " thousand here, use {decimal point}.");
      case AMBIGUOUS -> leaveOpen(cell);
      case NONE -> {}
    }
    return cell.parse(
        evidence == Evidence.COMMA || evidence == Evidence.USUALLY_COMMA ? comma : own);
  }

  private void leaveOpen(Cells cell) throws Fault {
    if (decimal == Decimal.UNSETTLED) {
      throw new Fault(
          cell.quoted()
              + " may have a decimal mark or a thousands mark, and no other number shows which.",
          "Use {decimal point} or {decimal comma}.");
    }
    report.learn(ReadHint.of(ReadHint.Topic.AMBIGUOUS_NUMBER));
  }

  /** The fault of a cell that gave no finite number. The last remedy is the option to drop it. */
  public Fault fault(Cells cell, double value, Text dropping) {
    if (Double.isNaN(value) && !cell.isInfinity() && isAnyNumber(cell)) {
      return new Fault(
          cell.quoted()
              + " doesn't fit the decimal "
              + (decimal == Decimal.COMMA ? "comma" : "point")
              + " that this table is read with.",
          "Spell all numbers alike, or change {decimal}.");
    }
    return new Fault(
        cell.problem(value),
        cell.isMissing()
            ? "Use {missing zero}, {missing mean}, {missing drop-row} or %s."
            : "Put a finite number there, or use %s.",
        dropping);
  }
}
