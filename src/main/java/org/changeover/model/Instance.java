package org.changeover.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A scheduling problem: machines, jobs, setups and an objective. */
public final class Instance {
    /** The most operations that an instance may have. */
    public static final int MAX_OPERATIONS = 200_000;

    private final String name;
    private final Objective objective;
    private final SetupMode setupMode;
    private final @Nullable BigDecimal dueDate;
    private final @Nullable SetupTable setups;
    private final List<Machine> machines;
    private final List<Job> jobs;
    private final int operationCount;
    private final Map<String, Integer> machineIndices;
    private final Map<String, Integer> jobIndices;
    private final boolean freeDueDate;
    private final Extent extent;

    private Instance(Builder builder) {
        name = builder.name;
        objective = builder.objective;
        setupMode = builder.setupMode;
        dueDate = builder.dueDate;
        setups = builder.setups;
        machines = List.copyOf(builder.machines);
        jobs = List.copyOf(builder.jobs);
        operationCount = builder.operationCount;
        machineIndices = indices("machine", machines.stream().map(Machine::name).toList());
        jobIndices = indices("job", jobs.stream().map(Job::name).toList());
        freeDueDate = objective == Objective.EARLINESS_TARDINESS
                && dueDate == null
                && jobs.stream().allMatch(job -> job.due().isEmpty());
        for (int j = 0; j < jobs.size(); j++) {
            for (int step = 0; step < jobs.get(j).operations().size(); step++) {
                requireKnownNames(j, step);
            }
        }
        extent = Extent.of(this);
    }

    private static Map<String, Integer> indices(String kind, List<String> names) {
        if (names.isEmpty()) {
            throw new InvalidInstanceException("/" + kind + "s", "an instance needs at least one " + kind);
        }
        Map<String, Integer> indices = new HashMap<>();
        for (String name : names) {
            if (indices.putIfAbsent(name, indices.size()) != null) {
                throw new InvalidInstanceException(
                        "/" + kind + "s/" + indices.size() + "/name", "duplicate " + kind + " name \"" + name + "\"");
            }
        }
        return indices;
    }

    private void requireKnownNames(int jobIndex, int step) {
        Job job = jobs.get(jobIndex);
        Operation operation = job.operations().get(step);
        int machine = machineIndex(operation.machine());
        if (machine < 0) {
            throw new InvalidInstanceException(
                    "/jobs/" + jobIndex + "/operations/" + step + "/machine",
                    "operation %d of job \"%s\" names the unknown machine \"%s\""
                            .formatted(step + 1, job.name(), operation.machine()));
        }
        String family = job.familyOf(operation);
        if (setupsOf(machines.get(machine))
                .filter(table -> table.indexOf(family) < 0)
                .isPresent()) {
            String source = operation.family().isPresent()
                    ? "/operations/" + step + "/family"
                    : job.family().isPresent() ? "/family" : "/name";
            throw new InvalidInstanceException(
                    "/jobs/" + jobIndex + source,
                    "operation %d of job \"%s\" has the unknown family \"%s\"%s: the setups of machine \"%s\" do not list it"
                            .formatted(
                                    step + 1,
                                    job.name(),
                                    family,
                                    source.equals("/name") ? " (the job's name, as no family is given)" : "",
                                    operation.machine()));
        }
    }

    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts as a copy of this instance. */
    public Builder toBuilder() {
        Builder builder = new Builder().name(name).objective(objective).setupMode(setupMode);
        builder.dueDate = dueDate;
        builder.setups = setups;
        machines.forEach(builder::machine);
        jobs.forEach(builder::job);
        return builder;
    }

    /** The name, empty if there is none. */
    public String name() {
        return name;
    }

    public Objective objective() {
        return objective;
    }

    public SetupMode setupMode() {
        return setupMode;
    }

    /** The due date of the jobs that have none of their own. */
    public Optional<BigDecimal> dueDate() {
        return Optional.ofNullable(dueDate);
    }

    /** The table of the machines that have none of their own. */
    public Optional<SetupTable> setups() {
        return Optional.ofNullable(setups);
    }

    public List<Machine> machines() {
        return machines;
    }

    public List<Job> jobs() {
        return jobs;
    }

    public int operationCount() {
        return operationCount;
    }

    /** The index of a machine in {@link #machines()}, or -1. */
    public int machineIndex(String machine) {
        return machineIndices.getOrDefault(machine, -1);
    }

    /** The index of a job in {@link #jobs()}, or -1. */
    public int jobIndex(String job) {
        return jobIndices.getOrDefault(job, -1);
    }

    /** The table that applies to a machine: its own, else the instance's. */
    public Optional<SetupTable> setupsOf(Machine machine) {
        return machine.setups().or(this::setups);
    }

    /** The due date that applies to a job: its own, else the instance's. */
    public Optional<BigDecimal> dueOf(Job job) {
        return job.due().or(this::dueDate);
    }

    /** Whether the objective needs due dates and no job has one, so that the solver picks a common one. */
    public boolean hasFreeDueDate() {
        return freeDueDate;
    }

    /** The decimal places that make every time that matters to the objective a whole number. */
    public int timeDecimals() {
        return extent.timeDecimals();
    }

    /** The decimal places that make every weight a whole number; 0 for the makespan. */
    public int weightDecimals() {
        return extent.weightDecimals();
    }

    /** A time by which, for any machine orders, some best timing is over, removals included. */
    public BigDecimal horizon() {
        return extent.horizon();
    }

    /** Collects an instance. It defaults to the makespan, with anticipatory setups. */
    public static final class Builder {
        private final Intake intake = new Intake();
        private final List<Machine> machines = new ArrayList<>();
        private final List<Job> jobs = new ArrayList<>();
        private String name = "";
        private Objective objective = Objective.MAKESPAN;
        private SetupMode setupMode = SetupMode.ANTICIPATORY;
        private @Nullable BigDecimal dueDate;
        private @Nullable SetupTable setups;
        private int operationCount;

        private Builder() {}

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        public Builder objective(Objective objective) {
            this.objective = objective;
            return this;
        }

        public Builder setupMode(SetupMode mode) {
            setupMode = mode;
            return this;
        }

        public Builder dueDate(Number time) {
            dueDate = intake.accept("the due date", time);
            return this;
        }

        public Builder setups(SetupTable table) {
            setups = table;
            return this;
        }

        /** Adds a machine without a table of its own. */
        public Builder machine(String name) {
            return machine(Machine.builder(name).build());
        }

        public Builder machine(Machine machine) {
            machines.add(machine);
            return this;
        }

        public Builder job(Job job) {
            if (operationCount + job.operations().size() > MAX_OPERATIONS) {
                throw new InvalidInstanceException("", "the instance passes the limit of 200,000 operations");
            }
            operationCount += job.operations().size();
            jobs.add(job);
            return this;
        }

        /** Builds the instance, with one warning in the log if any number was rounded to six decimal places. */
        public Instance build() {
            Instance instance = new Instance(this);
            if (intake.rounded()
                    || jobs.stream().anyMatch(job -> job.rounded)
                    || machines.stream()
                            .flatMap(machine -> instance.setupsOf(machine).stream())
                            .anyMatch(table -> table.rounded)) {
                LoggerFactory.getLogger(Instance.class)
                        .warn("numbers with more than six decimal places were rounded to six");
            }
            return instance;
        }
    }
}
