package dev.sigmax.operator;

/** An operator whose products are made of another's, and so cost as much. */
public abstract class DerivedOperator implements GramOperator {
  protected final GramOperator inner;
  private final Rounding rounding;
  private final double ceiling;

  protected DerivedOperator(GramOperator inner, Rounding rounding, double ceiling) {
    this.inner = inner;
    this.rounding = rounding;
    this.ceiling = ceiling;
  }

  @Override
  public int dimension() {
    return inner.dimension();
  }

  @Override
  public Rounding rounding() {
    return rounding;
  }

  @Override
  public double ceiling() {
    return ceiling;
  }

  @Override
  public Trace trace() {
    return Trace.withoutBound(Double.NaN);
  }

  @Override
  public double productSeconds() {
    return inner.productSeconds();
  }

  @Override
  public boolean isRemote() {
    return inner.isRemote();
  }
}
