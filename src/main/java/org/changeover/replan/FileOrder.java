package org.changeover.replan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.changeover.io.Input;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.problem.Orders;
import org.changeover.problem.Plant;
import org.changeover.problem.WorkCalendar;
import org.changeover.timing.RowOrder;

/** The plan of a planner who takes the orders as the file lists them. */
public final class FileOrder {
    private FileOrder() {}

    /** Each operation goes to the machine that ends it soonest. The plan may break a rule. */
    public static Optional<Result> plan(Input input) {
        Plant plant = new Plant(input.instance());
        long[] end = new long[plant.size];
        int[] last = new int[plant.machines];
        Arrays.fill(last, Plant.NONE);
        List<ScheduledOperation> rows = new ArrayList<>();
        for (ScheduledOperation row : input.fileOrder()) {
            int op = plant.firstOfJob[plant.instance.jobIndex(row.job())] + row.operation() - 1;
            IntToLongFunction endOn = c -> {
                int previous = last[plant.machine[c]];
                long setup = plant.setup(previous, c);
                long start = setup == Plant.FORBIDDEN
                        ? WorkCalendar.NEVER
                        : plant.earliestStart(
                                c,
                                plant.ready(op, end),
                                previous == Plant.NONE ? 0 : end[plant.operation[previous]],
                                setup);
                return start > plant.horizon ? plant.horizon + 1 : plant.end(c, start);
            };
            int choice = Orders.sortedBy(
                    IntStream.range(plant.firstChoice[op], plant.firstChoice[op + 1])
                            .toArray(),
                    endOn)[0];
            end[op] = endOn.applyAsLong(choice);
            last[plant.machine[choice]] = choice;
            rows.add(ScheduledOperation.builder(row.job(), row.operation(), 0)
                    .machine(plant.machineName(plant.machine[choice]))
                    .build());
        }
        return RowOrder.timed(plant.instance, rows);
    }
}
