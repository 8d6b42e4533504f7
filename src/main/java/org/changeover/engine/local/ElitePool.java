package org.changeover.engine.local;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Good schedules that differ from each other, shared by the threads. The pool lives in epochs, each longer than the one
 * before. Within one, the distance that members must keep falls to nothing (Constantino and Segura, 2022), so the
 * search turns from exploring to refining, and has a good answer whenever it is stopped.
 */
final class ElitePool {
    private static final int FIRST_CAPACITY = 6;
    private static final int FIRST_EPOCH_CHILDREN = 60;
    private static final int LARGEST_CAPACITY = 40;

    private final List<Candidate> members = new ArrayList<>();
    private int capacity = FIRST_CAPACITY;
    private long epochLength = FIRST_EPOCH_CHILDREN;
    private long children;
    private double firstSpacing;

    /** Two members to blend, or none while the pool is filling. */
    synchronized List<Candidate> parents(SplittableRandom random) {
        if (members.size() < capacity) {
            return List.of();
        }
        int one = random.nextInt(members.size());
        return List.of(members.get(one), members.get((one + 1 + random.nextInt(members.size() - 1)) % members.size()));
    }

    synchronized void add(Candidate candidate) {
        members.add(candidate);
        if (members.size() == capacity) {
            firstSpacing = members.stream().mapToLong(candidate::distance).sum() / (capacity - 1.0) / 2;
        } else if (members.size() > capacity) {
            members.sort(Comparator.comparingLong(member -> member.makespan));
            members.remove(mostRedundant(Math.max(1, firstSpacing * (1 - (double) children / epochLength))));
            if (++children == epochLength) {
                startEpoch();
            }
        }
    }

    /** The member nearest to a better one, if any is nearer than the spacing; else the worst. */
    private int mostRedundant(double spacing) {
        int redundant = members.size() - 1;
        double nearest = spacing;
        for (int i = 1; i < members.size(); i++) {
            for (int better = 0; better < i; better++) {
                long distance = members.get(i).distance(members.get(better));
                if (distance < nearest) {
                    nearest = distance;
                    redundant = i;
                }
            }
        }
        return redundant;
    }

    private void startEpoch() {
        members.subList(1, members.size()).clear();
        capacity = Math.min(LARGEST_CAPACITY, capacity * 3 / 2);
        epochLength *= 2;
        children = 0;
    }
}
