package dev.sigmax.rdd;

import java.io.Serializable;
import java.util.Iterator;
import java.util.function.BiFunction;

/** A {@link Fold} that is given a value by the driver. */
@FunctionalInterface
public interface FoldWith<E, X, T> extends BiFunction<Iterator<E>, X, T>, Serializable {}
