package org.changeover.check;

import static java.util.Objects.requireNonNull;
import static org.changeover.model.Decimals.text;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changeover.check.Violation.Kind;
import org.changeover.model.SetupMode;
import org.jspecify.annotations.Nullable;

/** The rules that make a schedule possible to carry out. */
final class Feasibility {
    private final Board board;
    private final List<Violation> violations = new ArrayList<>();

    private Feasibility(Board board) {
        this.board = board;
    }

    static List<Violation> violations(Board board) {
        Feasibility feasibility = new Feasibility(board);
        board.lanes.forEach(feasibility::checkLane);
        // Any other cycle has already shown as a time that is too early.
        if (feasibility.violations.isEmpty()) {
            feasibility.checkCycles();
        }
        return feasibility.violations;
    }

    private void checkLane(List<Slot> lane) {
        Slot holder = null;
        for (Slot slot : lane) {
            checkJob(slot);
            if (holder != null && slot.start.compareTo(holder.end) < 0) {
                add(
                        Kind.OVERLAP,
                        "on machine \"%s\", %s starts at %s while %s runs until %s"
                                .formatted(slot.machine, slot, text(slot.start), holder, text(holder.end)));
            }
            checkSetup(slot);
            if (slot.machineNext == null && slot.removal().isEmpty()) {
                add(
                        Kind.FORBIDDEN,
                        "machine \"%s\" ends with %s, but ending with family \"%s\" is forbidden"
                                .formatted(slot.machine, slot, slot.family));
            }
            holder = holder == null || slot.end.compareTo(holder.end) > 0 ? slot : holder;
        }
    }

    private void checkJob(Slot slot) {
        if (slot.start.compareTo(slot.ready()) >= 0) {
            return;
        }
        if (slot.jobPrevious == null) {
            add(
                    Kind.RELEASE,
                    "%s starts at %s, before the job's release at %s"
                            .formatted(slot, text(slot.start), text(slot.ready())));
        } else {
            add(
                    Kind.PRECEDENCE,
                    "%s starts at %s, before the job's operation %d ends at %s"
                            .formatted(slot, text(slot.start), slot.jobPrevious.row.operation(), text(slot.ready())));
        }
    }

    private void checkSetup(Slot slot) {
        Slot previous = slot.machinePrevious;
        BigDecimal setup = slot.setupAfter(previous).orElse(null);
        if (setup == null) {
            add(
                    Kind.FORBIDDEN,
                    previous == null
                            ? "machine \"%s\" starts with %s, but starting with family \"%s\" is forbidden"
                                    .formatted(slot.machine, slot, slot.family)
                            : "on machine \"%s\", %s follows %s, but going from family \"%s\" to \"%s\" is forbidden"
                                    .formatted(slot.machine, slot, previous, previous.family, slot.family));
            return;
        }
        boolean waitsForJob =
                board.instance.setupMode() == SetupMode.ATTACHED && slot.ready().compareTo(slot.free()) > 0;
        BigDecimal setupStart = waitsForJob ? slot.ready() : slot.free();
        if (slot.start.compareTo(setupStart) >= 0 && slot.start.compareTo(setupStart.add(setup)) < 0) {
            String which = previous == null
                    ? "the initial setup for \"" + slot.family + "\""
                    : "the setup from \"" + previous.family + "\" to \"" + slot.family + "\"";
            String since = waitsForJob
                    ? " once the job is there at " + text(setupStart)
                    : previous == null ? "" : " after " + previous + " ends at " + text(setupStart);
            add(
                    Kind.SETUP,
                    "on machine \"%s\", %s starts at %s, but %s takes %s%s, so it cannot start before %s"
                            .formatted(
                                    slot.machine,
                                    slot,
                                    text(slot.start),
                                    which,
                                    text(setup),
                                    since,
                                    text(setupStart.add(setup))));
        }
    }

    private void checkCycles() {
        Set<Slot> done = new HashSet<>();
        Deque<Slot> open = new ArrayDeque<>(board.slots);
        while (!open.isEmpty()) {
            Slot slot = open.pop();
            if (blocker(slot, done) == null && done.add(slot)) {
                Stream.of(slot.jobNext, slot.machineNext)
                        .filter(Objects::nonNull)
                        .forEach(open::push);
            }
        }
        board.slots.stream()
                .filter(slot -> !done.contains(slot))
                .findFirst()
                .ifPresent(stuck -> reportCycle(stuck, done));
    }

    private void reportCycle(Slot stuck, Set<Slot> done) {
        Set<Slot> walk = new LinkedHashSet<>();
        Slot slot = stuck;
        while (walk.add(slot)) {
            slot = requireNonNull(blocker(slot, done));
        }
        List<Slot> path = new ArrayList<>(walk);
        String cycle = path.subList(path.indexOf(slot), path.size()).stream()
                .map(Slot::toString)
                .collect(Collectors.joining(" waits for "));
        add(Kind.CYCLE, "the machine orders and the routes form a cycle: " + cycle + " waits for " + slot);
    }

    private static @Nullable Slot blocker(Slot slot, Set<Slot> done) {
        if (slot.jobPrevious != null && !done.contains(slot.jobPrevious)) {
            return slot.jobPrevious;
        }
        return slot.machinePrevious != null && !done.contains(slot.machinePrevious) ? slot.machinePrevious : null;
    }

    private void add(Kind kind, String message) {
        violations.add(new Violation(kind, message));
    }
}
