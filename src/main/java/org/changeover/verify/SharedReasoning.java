package org.changeover.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.changeover.engine.bound.LoadBound;
import org.changeover.engine.bound.PairBound;
import org.changeover.hybrid.Catalog;
import org.changeover.model.Choice;
import org.changeover.model.Instance;
import org.changeover.model.Objective;

/**
 * Reasoning that several built-in methods rest on. A mistake in it could mislead them all alike, so their proofs count
 * once. What every method shares, such as the flat problem and the timing of orders, is not listed.
 */
enum SharedReasoning {
    CP_SAT("CP-SAT and the code that builds its models", "cpsat-.*"),
    CHOCO("Choco and the code that builds its models", "choco-.*"),
    MIP("the MIP solver and the code that builds its models", "mip-.*"),
    PAIRS("the test of when ordering all pairs is exact", ".*-pairwise|mip-disjunctive|mip-coleman"),
    ADJUSTED_TIMES("the cost of an order in adjusted times", "rabadi-.*|earlytardy-bnb|mip-positional"),
    TWO_MACHINES("the test of what is a two-machine shop", "sotskov-.*|twomachine-bnb|" + PairBound.NAME),
    LOAD_BOUND("the bound from the machines' loads", "jobshop-bnb|path-bnb|local-search|" + LoadBound.NAME);

    private final String phrase;
    private final Pattern methods;

    SharedReasoning(String phrase, String methods) {
        this.phrase = phrase;
        this.methods = Pattern.compile(methods);
    }

    /** The most of these methods of which no two share reasoning. */
    static int independent(Instance instance, List<String> provers) {
        return disjoint(provers.stream().map(method -> under(instance, method)).toList());
    }

    private static int disjoint(List<Set<SharedReasoning>> sets) {
        if (sets.isEmpty()) {
            return 0;
        }
        List<Set<SharedReasoning>> others = sets.subList(1, sets.size());
        List<Set<SharedReasoning>> unrelated = others.stream()
                .filter(other -> Collections.disjoint(sets.get(0), other))
                .toList();
        int withFirst = 1 + disjoint(unrelated);
        return unrelated.size() == others.size() ? withFirst : Math.max(withFirst, disjoint(others));
    }

    /** What two or more of these methods share, a phrase for each thing. */
    static List<String> among(Instance instance, List<String> provers) {
        List<String> phrases = new ArrayList<>();
        for (SharedReasoning shared : values()) {
            List<String> users = provers.stream()
                    .filter(method -> under(instance, method).contains(shared))
                    .toList();
            if (users.size() > 1) {
                phrases.add(String.join(", ", users) + " share " + shared.phrase);
            }
        }
        return phrases;
    }

    private static Set<SharedReasoning> under(Instance instance, String method) {
        Set<SharedReasoning> shared = EnumSet.noneOf(SharedReasoning.class);
        Stream.of(values())
                .filter(each -> each.methods.matcher(method).matches())
                .forEach(shared::add);
        // A strengthened model may price the positions about a common due date as the engines do.
        if (isLineWithOneDueDate(instance) && isStrengthened(method)) {
            shared.add(ADJUSTED_TIMES);
        }
        return shared;
    }

    private static boolean isLineWithOneDueDate(Instance instance) {
        return instance.weightedSum().has(Objective.EARLINESS_TARDINESS)
                && instance.operationCount() == instance.jobs().size()
                && instance.jobs().stream().map(instance::dueOf).distinct().count() == 1
                && instance.jobs().stream()
                                .flatMap(job -> job.operations().get(0).choices().stream())
                                .map(Choice::machine)
                                .distinct()
                                .count()
                        == 1;
    }

    private static boolean isStrengthened(String method) {
        return Catalog.names().contains(method)
                && Catalog.named(method).about().parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals("plain"));
    }
}
