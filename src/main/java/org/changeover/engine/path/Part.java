package org.changeover.engine.path;

/** The paths within a network, with multipliers to start from and a bound in the scale of the labels. */
final class Part {
    Network network;
    final double[] multipliers;
    long bound;

    /** Whether the part came from splitting nodes, not from a branch. */
    boolean refined;

    Part(Network network, double[] multipliers, long bound) {
        this.network = network;
        this.multipliers = multipliers.clone();
        this.bound = bound;
    }

    Part copy() {
        Part copy = new Part(network, multipliers, bound);
        copy.refined = refined;
        return copy;
    }
}
