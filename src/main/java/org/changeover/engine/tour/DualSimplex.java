package org.changeover.engine.tour;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * A small linear program with rows of ones and boxed variables, solved by the dual simplex method on a dense inverse.
 * Nothing rests on its accuracy: {@link #bound()} is valid for whatever duals it has reached.
 */
final class DualSimplex {
    private static final double TOLERANCE = 1e-7;
    private static final double ZERO = 1e-11;
    private static final int PIVOTS_BETWEEN_RESETS = 50_000;

    /** A row's slack is the variable {@code columns + row}. */
    final int columns;

    final double[] lower;
    final double[] upper;
    final double[] value;
    final double[] reducedCost;

    /** By row: the multipliers of the last bound. Without a solution, they are stretched until they pass the cutoff. */
    final double[] duals;

    int rows;
    /** Entries touched so far: a clock that repeats exactly. */
    long work;

    private final double[] cost;
    private final int[][] members;
    private final BitSet[] membership;
    private final double[] rightSide;
    private final double[][] inverse;
    private final double[] norm;
    private final int[] basic;
    private final boolean[] isBasic;
    private final double[] pivotRow;
    private final double[] scratch;
    private final int[] candidates;
    private final double scale;
    private int pivots;
    private double bound;

    /** {@code scale} is at least the sum of the variables in any solution. */
    DualSimplex(double[] cost, int capacity, double scale) {
        this.scale = scale;
        columns = cost.length;
        int variables = columns + capacity;
        this.cost = Arrays.copyOf(cost, variables);
        lower = new double[variables];
        upper = new double[variables];
        value = new double[variables];
        reducedCost = new double[variables];
        pivotRow = new double[variables];
        isBasic = new boolean[variables];
        candidates = new int[variables];
        members = new int[capacity][];
        membership = new BitSet[capacity];
        rightSide = new double[capacity];
        inverse = new double[capacity][capacity];
        norm = new double[capacity];
        basic = new int[capacity];
        scratch = new double[capacity];
        duals = new double[capacity];
    }

    boolean isFull() {
        return rows == members.length;
    }

    /** Adds the row: these variables sum to the right side, or to at least it. */
    void addRow(int[] variables, double right, boolean equality) {
        int row = rows++;
        members[row] = variables;
        membership[row] = new BitSet(columns);
        for (int variable : variables) {
            membership[row].set(variable);
        }
        rightSide[row] = right;
        lower[columns + row] = equality ? 0 : -scale;
        upper[columns + row] = 0;
        Arrays.fill(inverse[row], 0);
        for (int p = 0; p < row; p++) {
            inverse[p][row] = 0;
            if (basic[p] < columns && membership[row].get(basic[p])) {
                subtract(inverse[row], 1, inverse[p]);
            }
        }
        inverse[row][row] = 1;
        norm[row] = squaredLength(inverse[row]);
        basic[row] = columns + row;
        isBasic[columns + row] = true;
    }

    /** Drops the rows from this one on that do not bind. */
    void dropLooseRows(int from) {
        for (int p = rows - 1; p >= 0; p--) {
            int row = basic[p] - columns;
            if (row < from) {
                continue;
            }
            int last = --rows;
            double[] spare = inverse[p];
            inverse[p] = inverse[last];
            inverse[last] = spare;
            basic[p] = basic[last];
            norm[p] = norm[last];
            for (int q = 0; q < rows; q++) {
                inverse[q][row] = inverse[q][last];
                basic[q] = basic[q] == columns + last ? columns + row : basic[q];
            }
            members[row] = members[last];
            membership[row] = membership[last];
            rightSide[row] = rightSide[last];
            isBasic[columns + row] = isBasic[columns + last];
            value[columns + row] = value[columns + last];
        }
    }

    int[] row(int index) {
        return members[index];
    }

    /** A lower bound on the optimum, and infinite if there is no solution; {@link #reducedCost} belongs to it. */
    double bound() {
        return bound;
    }

    /** Pivots until it is optimal, the objective passes the cutoff, or it is stopped or stalls. */
    void solve(double cutoff, BooleanSupplier stopped) {
        if (pivots > PIVOTS_BETWEEN_RESETS) {
            reset();
        }
        double objective = dualBound();
        placeVariables();
        for (int step = 0;
                step < 100 * rows && objective <= cutoff + 1 && (step % 16 > 0 || !stopped.getAsBoolean());
                step++) {
            int p = mostInfeasible();
            if (p < 0) {
                break;
            }
            int leaving = basic[p];
            double target = value[leaving] < lower[leaving] ? lower[leaving] : upper[leaving];
            double sign = Math.signum(value[leaving] - target);
            combineRows(inverse[p], pivotRow);
            int entering = entering(sign);
            if (entering < 0) {
                if (provesInfeasible(p, sign)) {
                    double stretch = sign * 2 * (Math.abs(cutoff) + 1) / shortfall(p, sign);
                    for (int row = 0; row < rows; row++) {
                        duals[row] = stretch * inverse[p][row];
                    }
                    bound = Double.POSITIVE_INFINITY;
                    return;
                }
                pivots = PIVOTS_BETWEEN_RESETS + 1;
                break;
            }
            objective += reducedCost[entering] / pivotRow[entering] * (value[leaving] - target);
            pivot(p, entering, target);
        }
        bound = dualBound();
    }

    /** Back to the basis of slacks, which sheds the rounding errors that the inverse has gathered. */
    private void reset() {
        Arrays.fill(isBasic, false);
        for (int p = 0; p < rows; p++) {
            Arrays.fill(inverse[p], 0);
            inverse[p][p] = 1;
            norm[p] = 1;
            basic[p] = columns + p;
            isBasic[columns + p] = true;
        }
        pivots = 0;
    }

    /** Recomputes duals and reduced costs, and returns their Lagrangian bound less a margin for rounding. */
    private double dualBound() {
        Arrays.fill(scratch, 0);
        double magnitude = 0;
        for (int p = 0; p < rows; p++) {
            if (cost[basic[p]] != 0) {
                subtract(scratch, -cost[basic[p]], inverse[p]);
            }
            magnitude += Math.abs(cost[basic[p]]);
        }
        System.arraycopy(scratch, 0, duals, 0, rows);
        combineRows(scratch, reducedCost);
        double total = 0;
        for (int row = 0; row < rows; row++) {
            total += scratch[row] * rightSide[row];
            magnitude += Math.abs(scratch[row]);
        }
        for (int j = 0; j < columns + rows; j++) {
            reducedCost[j] = cost[j] - reducedCost[j];
            total += reducedCost[j] * (reducedCost[j] > 0 ? lower[j] : upper[j]);
        }
        work += (long) rows * rows;
        return total - 1e-14 * (scale * magnitude + rows * Math.abs(total));
    }

    private void placeVariables() {
        for (int j = 0; j < columns + rows; j++) {
            boolean atUpper = reducedCost[j] < -TOLERANCE || (reducedCost[j] <= TOLERANCE && value[j] >= upper[j]);
            value[j] = isBasic[j] ? 0 : atUpper ? upper[j] : lower[j];
        }
        for (int row = 0; row < rows; row++) {
            scratch[row] = rightSide[row] - value[columns + row];
            for (int variable : members[row]) {
                scratch[row] -= value[variable];
            }
        }
        for (int p = 0; p < rows; p++) {
            double sum = 0;
            for (int row = 0; row < rows; row++) {
                sum += inverse[p][row] * scratch[row];
            }
            value[basic[p]] = sum;
        }
    }

    /** The dual steepest edge. */
    private int mostInfeasible() {
        int best = -1;
        double steepest = 0;
        for (int p = 0; p < rows; p++) {
            double excess = Math.max(lower[basic[p]] - value[basic[p]], value[basic[p]] - upper[basic[p]]);
            if (excess > TOLERANCE && excess * excess > steepest * norm[p]) {
                steepest = excess * excess / norm[p];
                best = p;
            }
        }
        return best;
    }

    private void combineRows(double[] weights, double[] into) {
        Arrays.fill(into, 0);
        for (int row = 0; row < rows; row++) {
            double weight = weights[row];
            if (weight != 0) {
                for (int variable : members[row]) {
                    into[variable] += weight;
                }
                into[columns + row] = weight;
                work += members[row].length;
            }
        }
        work += 3L * columns;
    }

    /** Harris's ratio test: the largest pivot among those that are nearly the tightest. */
    private int entering(double sign) {
        int count = 0;
        double longest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < columns + rows; j++) {
            double slope = sign * pivotRow[j];
            if (slope != 0
                    && !isBasic[j]
                    && lower[j] < upper[j]
                    && (value[j] <= lower[j] ? slope > TOLERANCE : slope < -TOLERANCE)) {
                candidates[count++] = j;
                longest = Math.min(longest, Math.max(0, reducedCost[j] / slope) + TOLERANCE / Math.abs(slope));
            }
        }
        int best = -1;
        for (int i = 0; i < count; i++) {
            int j = candidates[i];
            if (reducedCost[j] / (sign * pivotRow[j]) <= longest
                    && (best < 0 || Math.abs(pivotRow[j]) > Math.abs(pivotRow[best]))) {
                best = j;
            }
        }
        return best;
    }

    /** Whether no values within the boxes can satisfy the rows combined by this row of the inverse. */
    private boolean provesInfeasible(int p, double sign) {
        return shortfall(p, sign) > TOLERANCE / 2 + 1e-13 * scale * rows * Math.sqrt(norm[p]);
    }

    private double shortfall(int p, double sign) {
        double shortfall = 0;
        for (int row = 0; row < rows; row++) {
            shortfall += sign * inverse[p][row] * rightSide[row];
        }
        for (int j = 0; j < columns + rows; j++) {
            shortfall -= sign * pivotRow[j] * (sign * pivotRow[j] > 0 ? upper[j] : lower[j]);
        }
        return shortfall;
    }

    private void pivot(int p, int entering, double target) {
        int leaving = basic[p];
        double dualStep = reducedCost[entering] / pivotRow[entering];
        for (int j = 0; j < columns + rows; j++) {
            reducedCost[j] -= dualStep * pivotRow[j];
        }
        int count = 0;
        for (int row = 0; row < rows; row++) {
            if (entering < columns ? membership[row].get(entering) : entering == columns + row) {
                candidates[count++] = row;
            }
        }
        double primalStep = (value[leaving] - target) / pivotRow[entering];
        double[] own = inverse[p];
        for (int row = 0; row < rows; row++) {
            own[row] = Math.abs(own[row]) < ZERO ? 0 : own[row] / pivotRow[entering];
        }
        norm[p] = squaredLength(own);
        for (int q = 0; q < rows; q++) {
            double entry = 0;
            for (int i = 0; i < count; i++) {
                entry += inverse[q][candidates[i]];
            }
            if (q != p && Math.abs(entry) > ZERO) {
                value[basic[q]] -= primalStep * entry;
                subtract(inverse[q], entry, own);
                norm[q] = squaredLength(inverse[q]);
                work += rows;
            }
        }
        value[entering] += primalStep;
        value[leaving] = target;
        isBasic[leaving] = false;
        isBasic[entering] = true;
        basic[p] = entering;
        pivots++;
    }

    private void subtract(double[] from, double factor, double[] other) {
        for (int i = 0; i < rows; i++) {
            from[i] -= factor * other[i];
        }
    }

    private double squaredLength(double[] row) {
        double even = 0;
        double odd = 0;
        for (int i = 1; i < rows; i += 2) {
            even += row[i - 1] * row[i - 1];
            odd += row[i] * row[i];
        }
        return even + odd + (rows % 2 == 1 ? row[rows - 1] * row[rows - 1] : 0);
    }
}
