package org.changeover.engine.earlytardy;

/** The orders within some layers, with prices to start from and a bound in the labels' scale. */
final class Subproblem {
    final Layers layers;
    final double[] prices;
    final long bound;

    Subproblem(Layers layers, double[] prices, long bound) {
        this.layers = layers;
        this.prices = prices;
        this.bound = bound;
    }
}
