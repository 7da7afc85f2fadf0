package io.wolfpack.internal.learner;

import io.wolfpack.internal.state.Archive;

/**
 * Stands in for the constants D and G of a textbook step, which nobody knows beforehand. A gradient's size is the slope
 * between its best and its worst vertex, so a step made of these ignores the data's units and offsets.
 *
 * @param diameter the largest distance seen between the best and the worst vertex for a gradient
 * @param gradients the root of the summed squared sizes of the gradients, which is G sqrt(t)
 */
public record StepScale(double diameter, double gradients) {
    public static final StepScale NONE = new StepScale(0, 0);

    /** Returns the scale after a round's gradient, with the weight of earlier ones multiplied by {@code discount}. */
    public StepScale after(double discount, Width gradient) {
        double span = gradient.size() > 0 ? gradient.span() : 0;
        double size = span > 0 ? gradient.size() / span : 0;
        return new StepScale(Math.max(diameter, span), StrictMath.hypot(Math.sqrt(discount) * gradients, size));
    }

    /** Returns {@code value * D / (G sqrt(t))}, or 0 while every gradient has been flat. */
    public double scaled(double value) {
        return gradients == 0 ? 0 : value / gradients * diameter;
    }

    public StepScale sync(Archive archive) {
        return new StepScale(Coordinates.syncLength(archive, diameter), Coordinates.syncLength(archive, gradients));
    }
}
