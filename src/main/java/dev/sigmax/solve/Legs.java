package dev.sigmax.solve;

import dev.sigmax.bounds.Transfer;
import dev.sigmax.optimize.Direction;
import dev.sigmax.optimize.Iterate;
import dev.sigmax.optimize.Objective;
import dev.sigmax.optimize.Point;
import java.io.IOException;
import java.util.Optional;

/**
 * Cuts a descent into legs, between which its whole state is its last two points.
 *
 * <p>With exact line searches on a quadratic, BFGS with only its last pair takes the steps of full
 * BFGS: both are conjugate gradients. So near the top a new leg loses next to nothing.
 */
final class Legs implements Direction {
  static final Point NOWHERE = new Point(new double[0], 0, new double[0]);

  private final Direction direction;
  private Point previous = NOWHERE;
  private Point current = NOWHERE;
  private boolean ended;

  Legs(Direction direction) {
    this.direction = direction;
  }

  @Override
  public State start(Objective objective, Point point) {
    if (!ended) {
      return direction.start(objective, point);
    }
    ended = false;
    State state = direction.start(objective, previous);
    state.learn(previous, current);
    return state;
  }

  /** Hears of each iterate. */
  void reach(Iterate iterate) {
    if (iterate.iteration() > 0 || !ended) {
      previous = current;
      current = iterate.point();
    }
  }

  /** At the latest iterate. */
  void end() {
    ended = true;
  }

  /** Where the next leg starts, if one is due. */
  Optional<Point> next() {
    return ended ? Optional.of(current) : Optional.empty();
  }

  void transfer(Transfer stored) throws IOException {
    ended = stored.of(ended);
    if (ended) {
      previous = stored.of(previous);
      current = stored.of(current);
    }
  }
}
