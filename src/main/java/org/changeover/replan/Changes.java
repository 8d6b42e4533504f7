package org.changeover.replan;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;

/** What differs between two plans. */
public final class Changes {
    /** An operation of the later plan, with its row in the earlier one unless it is new. */
    public record Move(ScheduledOperation now, Optional<ScheduledOperation> before) {
        public boolean changesMachine() {
            return before.filter(row -> !row.machine().equals(now.machine())).isPresent();
        }

        public BigDecimal shift() {
            return before.map(row -> now.start().subtract(row.start())).orElse(BigDecimal.ZERO);
        }
    }

    private Changes() {}

    /** New operations first, then those on another machine, then by how far they have shifted. */
    public static List<Move> between(Result earlier, Result later) {
        Map<List<Object>, ScheduledOperation> rows = new HashMap<>();
        earlier.schedule().forEach(row -> rows.put(List.of(row.job(), row.operation()), row));
        return later.schedule().stream()
                .map(row -> new Move(row, Optional.ofNullable(rows.get(List.of(row.job(), row.operation())))))
                .filter(move -> move.before.isEmpty()
                        || move.changesMachine()
                        || move.shift().signum() != 0)
                .sorted(Comparator.comparing((Move move) -> move.before.isPresent())
                        .thenComparing(move -> !move.changesMachine())
                        .thenComparing(move -> move.shift().abs().negate()))
                .toList();
    }
}
