package org.changeover.verify;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.changeover.model.Instance;
import org.changeover.model.InvalidInstanceException;
import org.changeover.model.Job;
import org.changeover.model.Machine;
import org.changeover.model.Objective;
import org.changeover.model.Operation;
import org.changeover.model.SetupTable;
import org.jspecify.annotations.Nullable;

/** One way to make an instance smaller. It copies the instance, counting jobs, operations and numbers as it goes. */
final class Edit {
    private IntPredicate dropsJob = index -> false;
    private IntPredicate dropsOperation = index -> false;
    private IntPredicate changesNumber = index -> false;
    private BigDecimal newValue = BigDecimal.ZERO;
    private String droppedMachine = "";
    private String droppedFamily = "";
    private String droppedTable = "";
    private boolean dropsSharedTable;

    /** Every time and weight met so far; empty stands for a forbidden succession. */
    private final List<Optional<BigDecimal>> numbers = new ArrayList<>();

    private int operationsMet;
    private boolean changed;

    static List<Optional<BigDecimal>> numbers(Instance instance) {
        Edit none = new Edit();
        none.copy(instance);
        return none.numbers;
    }

    Edit withoutJobs(int from, int to) {
        dropsJob = index -> from <= index && index < to;
        return this;
    }

    Edit withoutOperations(int from, int to) {
        dropsOperation = index -> from <= index && index < to;
        return this;
    }

    Edit withNumbers(int from, int to, BigDecimal value) {
        changesNumber = index -> from <= index && index < to;
        newValue = value;
        return this;
    }

    Edit withoutMachine(String name) {
        droppedMachine = name;
        return this;
    }

    Edit withoutFamily(String name) {
        droppedFamily = name;
        return this;
    }

    Edit withoutTableOf(String machine) {
        droppedTable = machine;
        return this;
    }

    Edit withoutSharedTable() {
        dropsSharedTable = true;
        return this;
    }

    /** The edited instance, unless it is the same or is no instance at all. */
    Optional<Instance> apply(Instance instance) {
        try {
            Instance.Builder copy = copy(instance);
            return changed ? Optional.of(copy.build()) : Optional.empty();
        } catch (InvalidInstanceException e) {
            return Optional.empty();
        }
    }

    private Instance.Builder copy(Instance source) {
        Instance.Builder copy = Instance.builder()
                .name(source.name())
                .objective(source.objective())
                .setupMode(source.setupMode());
        source.dueDate().map(this::number).ifPresent(copy::dueDate);
        source.setups()
                .filter(table -> keeps(!dropsSharedTable))
                .map(this::copy)
                .ifPresent(copy::setups);
        for (Machine machine : source.machines()) {
            if (keeps(!machine.name().equals(droppedMachine))) {
                Machine.Builder kept = Machine.builder(machine.name());
                machine.setups()
                        .filter(table -> keeps(!machine.name().equals(droppedTable)))
                        .map(this::copy)
                        .ifPresent(kept::setups);
                copy.machine(kept.build());
            }
        }
        for (int j = 0; j < source.jobs().size(); j++) {
            if (keeps(!dropsJob.test(j))) {
                copy(source.jobs().get(j), source.objective()).ifPresent(copy::job);
            }
        }
        return copy;
    }

    private Optional<Job> copy(Job job, Objective objective) {
        Job.Builder copy = Job.builder(job.name()).release(number(job.release()));
        job.family().ifPresent(copy::family);
        if (objective == Objective.EARLINESS_TARDINESS) {
            job.due().map(this::number).ifPresent(copy::due);
            copy.earlinessWeight(number(job.earlinessWeight())).tardinessWeight(number(job.tardinessWeight()));
        }
        boolean any = false;
        for (Operation operation : job.operations()) {
            if (keeps(!dropsOperation.test(operationsMet++))) {
                Operation.Builder kept = Operation.builder(operation.machine(), number(operation.duration()));
                operation.family().ifPresent(kept::family);
                copy.operation(kept.build());
                any = true;
            }
        }
        return any ? Optional.of(copy.build()) : Optional.empty();
    }

    private SetupTable copy(SetupTable table) {
        int[] kept = IntStream.range(0, table.families().size())
                .filter(f -> keeps(!table.families().get(f).equals(droppedFamily)))
                .toArray();
        SetupTable.Builder copy = SetupTable.builder()
                .families(Arrays.stream(kept).mapToObj(table.families()::get).toList());
        for (int from : kept) {
            copy.row(row(kept, to -> table.setup(from, to)));
        }
        return copy.initial(row(kept, table::initial))
                .removal(row(kept, table::removal))
                .build();
    }

    private List<@Nullable BigDecimal> row(int[] families, IntFunction<Optional<BigDecimal>> time) {
        List<@Nullable BigDecimal> row = new ArrayList<>();
        for (int family : families) {
            row.add(numberOrBan(time.apply(family)).orElse(null));
        }
        return row;
    }

    private BigDecimal number(BigDecimal value) {
        return numberOrBan(Optional.of(value)).orElseThrow();
    }

    private Optional<BigDecimal> numberOrBan(Optional<BigDecimal> value) {
        numbers.add(value);
        return keeps(!changesNumber.test(numbers.size() - 1)
                        || value.filter(old -> old.compareTo(newValue) == 0).isPresent())
                ? value
                : Optional.of(newValue);
    }

    private boolean keeps(boolean kept) {
        changed |= !kept;
        return kept;
    }
}
