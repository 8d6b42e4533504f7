package org.changeover.engine.path;

/**
 * Shor's r-algorithm, which climbs a concave function by its subgradients. It shrinks the space across each ridge that it
 * crosses, so it copes with multipliers of very different sizes, on which plain subgradient steps zigzag.
 */
final class SpaceDilation {
    private static final double DILATION = 3;
    private static final double SHORTER = 0.95;
    private static final double LONGER = 1.5;

    /** Where the function is to be evaluated next. */
    final double[] point;

    private final int size;
    private final double[][] basis;
    private final double[] direction;

    /** The subgradient at the start of this line, in the dilated space. */
    private double[] slope;

    private double step;
    private int stepsOnLine;

    SpaceDilation(double[] start, double firstStep) {
        size = start.length;
        point = start.clone();
        step = firstStep;
        basis = new double[size][size];
        direction = new double[size];
        slope = new double[size];
        for (int i = 0; i < size; i++) {
            basis[i][i] = 1;
        }
    }

    /** Takes a subgradient at the point, and moves the point. */
    void advance(double[] subgradient) {
        if (dot(direction, subgradient) <= 0) {
            step *= stepsOnLine == 1 ? SHORTER : 1;
            turn(subgradient);
            stepsOnLine = 0;
        } else if (stepsOnLine >= 2) {
            step *= LONGER;
        }
        stepsOnLine++;
        for (int i = 0; i < size; i++) {
            point[i] += step * direction[i];
        }
    }

    private void turn(double[] subgradient) {
        double[] next = new double[size];
        for (int i = 0; i < size; i++) {
            addTo(next, subgradient[i], basis[i]);
        }
        double[] ridge = next.clone();
        addTo(ridge, -1, slope);
        double length = dot(ridge, ridge);
        if (stepsOnLine > 0 && length > Double.MIN_NORMAL) {
            double shrink = (1 / DILATION - 1) / length;
            for (double[] row : basis) {
                addTo(row, shrink * dot(row, ridge), ridge);
            }
            addTo(next, shrink * dot(next, ridge), ridge);
        }
        slope = next;
        double norm = Math.max(Double.MIN_NORMAL, Math.sqrt(dot(slope, slope)));
        for (int i = 0; i < size; i++) {
            direction[i] = dot(basis[i], slope) / norm;
        }
    }

    private static void addTo(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length && factor != 0; i++) {
            sum[i] += factor * term[i];
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
