package org.changeover.engine.jobshop;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.changeover.problem.Orders;
import org.changeover.problem.Plan;
import org.changeover.problem.Plant;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what to decide: the pair of operations, or the machine, that has had the largest part in recent contradictions, is
 * longest and has the least slack (after Grimes and Hebrard, 2010). It is decided as in the best schedule.
 */
final class Branching {
    static final int NONE = -1;

    private static final double GROWTH = 1.02;

    /** A literal's own part in contradictions counts this many times that of its operations' starts. */
    private static final double OWN_WEIGHT = 4;

    /** A machine is chosen before a pair with this many times its score. */
    private static final double MACHINE_WEIGHT = 4;

    private static final double RESCALE_AT = 1e50;

    private final Encoding encoding;
    private final Plant plant;
    private final Trail trail;
    private final LaneOrder[] orders;

    /** By variable. */
    private final double[] activity;

    private final double[] slack;
    private final double[] rootOfActivity;
    private double bump = 1;
    private @Nullable Plan guide;
    private int[] position = new int[0];
    private int best;
    private double bestScore;

    Branching(Encoding encoding, Propagation propagation, long seed) {
        this.encoding = encoding;
        plant = encoding.plant;
        trail = propagation.trail;
        orders = propagation.orders;
        activity = new double[encoding.model.sides() / 2];
        SplittableRandom random = new SplittableRandom(seed);
        Arrays.stream(encoding.start).forEach(side -> activity[side >> 1] = random.nextDouble(1, 1.5));
        int longest = encoding.lanes.stream().mapToInt(lane -> lane.size).max().orElseThrow();
        slack = new double[longest];
        rootOfActivity = new double[longest];
    }

    void follow(Plan plan) {
        if (!plan.equals(guide)) {
            guide = plan;
            position = Orders.positions(Orders.sortedBy(plan.order, op -> plan.start[op]));
        }
    }

    void blame(int side) {
        activity[side >> 1] += bump;
    }

    void age() {
        bump *= GROWTH;
        if (bump > RESCALE_AT) {
            Arrays.setAll(activity, variable -> activity[variable] / RESCALE_AT + 1e-12);
            bump /= RESCALE_AT;
        }
    }

    /** The literal to try next, or {@link #NONE} if every operation has its machine and its place. */
    int next() {
        best = NONE;
        bestScore = -1;
        for (LaneOrder order : orders) {
            considerPairs(order);
        }
        for (int c = 0; c < plant.choices && plant.choices > plant.size; c++) {
            int literal = encoding.taken[c];
            if (trail.isOpen(literal)) {
                int op = plant.operation[c];
                int start = encoding.start[op];
                double score = MACHINE_WEIGHT
                        * (activity[start >> 1] + OWN_WEIGHT * activity[literal >> 1])
                        * (1.0 + plant.duration[c])
                        / slackOf(start);
                if (score > bestScore) {
                    bestScore = score;
                    int guided = guide == null ? literal : encoding.taken[guide.choice[op]];
                    best = trail.isOpen(guided) ? (guided == literal ? literal : literal ^ 1) : literal;
                }
            }
        }
        trail.work += plant.choices;
        return best;
    }

    private double slackOf(int start) {
        return 1.0 + trail.high(start) - trail.low[start];
    }

    private void considerPairs(LaneOrder order) {
        Lane lane = order.lane;
        Resource resource = lane.resource;
        for (int a = 0; a < lane.size; a++) {
            if (!order.isPresent(a)) {
                continue;
            }
            slack[a] = slackOf(lane.start[a]);
            rootOfActivity[a] = Math.sqrt(activity[lane.start[a] >> 1]);
            for (int word = 0; word <= a >> 6; word++) {
                long open = order.present[word]
                        & ~(order.ahead[LaneOrder.FORWARD][a * order.words + word]
                                | order.ahead[LaneOrder.BACKWARD][a * order.words + word]);
                for (open &= word < a >> 6 ? -1 : (1L << a) - 1; open != 0; open &= open - 1) {
                    int b = 64 * word + Long.numberOfTrailingZeros(open);
                    double weight = (rootOfActivity[a] * rootOfActivity[b]
                                    + OWN_WEIGHT
                                            / 2
                                            * (activity[lane.before[a][b] >> 1] + activity[lane.before[b][a] >> 1]))
                            * (1.0
                                    + resource.duration[a]
                                    + resource.duration[b]
                                    + resource.gap[a][b]
                                    + resource.gap[b][a]);
                    trail.work += 3;
                    if (weight > bestScore * (slack[a] + slack[b])) {
                        bestScore = weight / (slack[a] + slack[b]);
                        best = goesFirst(lane, a, b) ? lane.before[a][b] : lane.before[b][a];
                    }
                }
            }
        }
    }

    private boolean goesFirst(Lane lane, int a, int b) {
        return guide != null
                ? position[lane.operation(a)] < position[lane.operation(b)]
                : trail.low[lane.start[a]] + trail.high(lane.start[a])
                        <= trail.low[lane.start[b]] + trail.high(lane.start[b]);
    }
}
