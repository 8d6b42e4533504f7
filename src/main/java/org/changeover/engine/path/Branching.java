package org.changeover.engine.path;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Splits a network in two where its latest shortest paths disagree most. Each schedule lies in exactly one half. */
final class Branching {
    /** Paths agree on a job's machine if the product of the shares that use it and that do not is below this. */
    private static final double AGREEMENT = 0.15;

    private final Network network;
    private final IntUnaryOperator groupOfChoice;
    private final List<List<Visit>> visits;
    private double bestScore = AGREEMENT;
    private IntPredicate isFirstHalf = node -> true;

    /** The job of the latest split, and the time by which it ends in the first half. */
    int splitJob = Network.FILLER;

    long splitTime;

    private record Visit(long time, int group) {}

    /** A group holds machines that are alike, between which a split would gain nothing. */
    Branching(Network network, Collection<Walk> walks, IntUnaryOperator groupOfChoice) {
        this.network = network;
        this.groupOfChoice = groupOfChoice;
        visits =
                Stream.<List<Visit>>generate(ArrayList::new).limit(network.jobs).toList();
        for (Walk walk : walks) {
            for (int i = 0; i < walk.job.length; i++) {
                visits.get(walk.job[i]).add(new Visit(walk.time[i], groupOfChoice.applyAsInt(walk.choice[i])));
            }
        }
    }

    /** A job is on a group of machines or it is not. Empty if the paths agree on that. */
    List<Network> byMachine() {
        for (int job = 0; job < network.jobs; job++) {
            Map<Integer, Integer> counts = new TreeMap<>();
            visits.get(job).forEach(visit -> counts.merge(visit.group, 1, Integer::sum));
            for (Map.Entry<Integer, Integer> count : counts.entrySet()) {
                double share = (double) count.getValue() / visits.get(job).size();
                int group = count.getKey();
                consider(job, share * (1 - share), node -> groupOfChoice.applyAsInt(network.choice[node]) == group);
            }
        }
        return halves();
    }

    /** A job ends by a time or after it. The further its ends lie from that time, the more each half must change. */
    List<Network> byTime() {
        splitJob = Network.FILLER;
        bestScore = 0;
        for (int job = 0; job < network.jobs; job++) {
            double mean =
                    visits.get(job).stream().mapToLong(Visit::time).average().orElse(0);
            double spread = visits.get(job).stream()
                    .mapToDouble(visit -> Math.abs(visit.time - mean))
                    .average()
                    .orElse(0);
            splitTime = spread > bestScore ? (long) mean : splitTime;
            consider(job, spread, node -> network.time[node] <= mean);
        }
        return halves();
    }

    private void consider(int job, double score, IntPredicate firstHalf) {
        if (score > bestScore) {
            bestScore = score;
            splitJob = job;
            isFirstHalf = firstHalf;
        }
    }

    private List<Network> halves() {
        return splitJob == Network.FILLER ? List.of() : List.of(half(true), half(false));
    }

    private Network half(boolean first) {
        return network.restricted((from, arc, to) -> network.job[to] != splitJob || isFirstHalf.test(to) == first);
    }
}
