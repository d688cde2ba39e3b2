package dev.sigmax.stats;

import dev.sigmax.serial.Fields;
import java.io.Serializable;

/** A partial sum that a checkpoint can hold. It is read into an empty one of the same size. */
public interface Storable extends Serializable, Fields.State {}
