package org.changeover.engine.tour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.changeover.problem.Shop;

/** Nodes to be visited given numbers of times, on a closed walk from node 0. The diagonal is the cost of staying. */
public final class TourProblem {
    public static final long NO_ARC = Long.MAX_VALUE;

    public final long[][] cost;
    public final int size;
    final int[] visits;
    private final long longestArc;
    /** The operations, or the nodes of a finer problem, that each node stands for. */
    private final int[][] members;

    public TourProblem(long[][] cost, int[][] members) {
        this.cost = cost;
        this.members = members;
        size = cost.length;
        visits = Arrays.stream(members).mapToInt(group -> group.length).toArray();
        for (int node = 0; node < size; node++) {
            if (visits[node] == 1) {
                cost[node][node] = NO_ARC;
            }
        }
        longestArc = Arrays.stream(cost)
                .flatMapToLong(Arrays::stream)
                .filter(arc -> arc != NO_ARC)
                .max()
                .orElse(0);
    }

    /** One machine with a node for each group of its operations, and the given times from and to its start and end. */
    public static TourProblem of(Shop shop, int[][] groups, IntToLongFunction entry, IntToLongFunction exit) {
        int size = groups.length + 1;
        long[][] cost = new long[size][size];
        int[][] members = new int[size][];
        members[0] = new int[] {Shop.NONE};
        for (int a = 1; a < size; a++) {
            members[a] = groups[a - 1];
            cost[0][a] = Arrays.stream(members[a])
                    .mapToLong(op -> arc(entry.applyAsLong(op)))
                    .min()
                    .orElseThrow();
            cost[a][0] = Arrays.stream(members[a])
                    .mapToLong(op -> arc(exit.applyAsLong(op)))
                    .min()
                    .orElseThrow();
            for (int b = 1; b < size; b++) {
                cost[a][b] = arc(shop.setups.between(members[a][0], groups[b - 1][0]));
            }
        }
        return new TourProblem(cost, members);
    }

    private static long arc(long time) {
        return time == Shop.FORBIDDEN ? NO_ARC : time;
    }

    int totalVisits() {
        return Arrays.stream(visits).sum();
    }

    /** The length of a walk that starts with node 0, back to it; {@link #NO_ARC} if an arc is missing. */
    public long length(int[] walk) {
        long length = 0;
        for (int i = 0; i < walk.length; i++) {
            long arc = cost[walk[i]][walk[i + 1 == walk.length ? 0 : i + 1]];
            if (arc == NO_ARC) {
                return NO_ARC;
            }
            length += arc;
        }
        return length;
    }

    long longestArc() {
        return longestArc;
    }

    /** No walk is longer. */
    long longest() {
        return IntStream.range(0, size)
                .mapToLong(a -> visits[a]
                        * Arrays.stream(cost[a])
                                .filter(arc -> arc != NO_ARC)
                                .max()
                                .orElse(0))
                .sum();
    }

    /** The operations that a node stands for. */
    int[] membersOf(int node) {
        return members[node];
    }

    /** A walk's members in order, without that of node 0. */
    public int[] membersAlong(int[] walk) {
        int[] used = new int[size];
        return Arrays.stream(walk)
                .skip(1)
                .map(node -> members[node][used[node]++])
                .toArray();
    }

    /** The walk that makes all of a node's visits in one stay. */
    int[] staying(int[] tour) {
        return Arrays.stream(tour)
                .flatMap(node -> IntStream.range(0, visits[node]).map(visit -> node))
                .toArray();
    }

    /** The same problem with nodes that no cost tells apart made one, so that no search permutes them. */
    TourProblem merged() {
        List<List<Integer>> classes = new ArrayList<>(List.of(List.of(0)));
        for (int node = 1; node < size; node++) {
            int candidate = node;
            classes.stream()
                    .skip(1)
                    .filter(known -> areAlike(known.get(0), candidate))
                    .findFirst()
                    .ifPresentOrElse(
                            known -> known.add(candidate), () -> classes.add(new ArrayList<>(List.of(candidate))));
        }
        long[][] merged = classes.stream()
                .map(from -> classes.stream()
                        .mapToLong(to -> cost[from.get(0)][to.get(to.size() - 1)])
                        .toArray())
                .toArray(long[][]::new);
        return new TourProblem(
                merged,
                classes.stream()
                        .map(known -> known.stream()
                                .flatMapToInt(node -> Arrays.stream(members[node]))
                                .toArray())
                        .toArray(int[][]::new));
    }

    /** The same problem with a node for each visit. */
    TourProblem expanded() {
        int[] nodeOf = staying(IntStream.range(0, size).toArray());
        return new TourProblem(
                Arrays.stream(nodeOf)
                        .mapToObj(from -> Arrays.stream(nodeOf)
                                .mapToLong(to -> cost[from][to])
                                .toArray())
                        .toArray(long[][]::new),
                Arrays.stream(members)
                        .flatMapToInt(Arrays::stream)
                        .mapToObj(member -> new int[] {member})
                        .toArray(int[][]::new));
    }

    private boolean areAlike(int a, int b) {
        long between = cost[a][b];
        if (cost[b][a] != between
                || (visits[a] > 1 && cost[a][a] != between)
                || (visits[b] > 1 && cost[b][b] != between)) {
            return false;
        }
        for (int other = 0; other < size; other++) {
            if (other != a && other != b && (cost[a][other] != cost[b][other] || cost[other][a] != cost[other][b])) {
                return false;
            }
        }
        return true;
    }
}
