package org.changeover.check;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Earliness and tardiness of a complete schedule. */
final class Penalties {
    private Penalties() {}

    /** The total, about {@code freeDueDate} for an instance that has no due dates. */
    static BigDecimal total(Board board, Optional<BigDecimal> freeDueDate) {
        BigDecimal total = BigDecimal.ZERO;
        for (Slot last : lastOperations(board)) {
            BigDecimal due =
                    board.instance.dueOf(last.job).or(() -> freeDueDate).orElse(last.end);
            BigDecimal weight = last.end.compareTo(due) < 0 ? last.job.earlinessWeight() : last.job.tardinessWeight();
            total = total.add(weight.multiply(last.end.subtract(due).abs()));
        }
        return total;
    }

    /** The earliest end at which moving a common due date later stops paying. */
    static BigDecimal bestDueDate(Board board) {
        List<Slot> ends = lastOperations(board).stream()
                .sorted(Comparator.comparing(slot -> slot.end))
                .toList();
        BigDecimal gain =
                ends.stream().map(slot -> slot.job.tardinessWeight()).reduce(BigDecimal.ZERO, BigDecimal::add);
        for (Slot slot : ends) {
            gain = gain.subtract(slot.job.tardinessWeight()).subtract(slot.job.earlinessWeight());
            if (gain.signum() <= 0) {
                return slot.end;
            }
        }
        throw new IllegalStateException("no job ends");
    }

    private static List<Slot> lastOperations(Board board) {
        return board.slots.stream().filter(slot -> slot.jobNext == null).toList();
    }
}
