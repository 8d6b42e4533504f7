package org.changeover.proof;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.changeover.model.Choice;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Objective;
import org.changeover.model.Operation;
import org.changeover.model.SetupMode;

/**
 * The instance in whole numbers. Operations are numbered from 0 in the order of the file, and so are choices: an operation on
 * one of its machines. Calendars and longest waits are left out, which only allows more schedules.
 */
final class Problem {
    /** In place of a choice: the machine's start or end. In place of a time: no pin. */
    static final int NONE = -1;

    /** {@code awaited} holds the operations that must end first, and {@code choices} runs from the first to the one after the last. */
    record Step(
            int job,
            long release,
            long delay,
            long deadline,
            long pin,
            List<Integer> awaited,
            int firstChoice,
            int endChoice) {}

    record Option(int operation, int machine, long duration, String family) {}

    final Instance instance;
    final List<Step> operations = new ArrayList<>();
    final List<Option> choices = new ArrayList<>();
    final List<List<Integer>> onMachine = new ArrayList<>();
    final boolean attached;
    final long horizon;

    private final Map<Integer, Changeovers> changeovers = new HashMap<>();

    Problem(Instance instance) {
        this.instance = instance;
        attached = instance.setupMode() == SetupMode.ATTACHED;
        horizon = time(instance.horizon());
        instance.machines().forEach(machine -> onMachine.add(new ArrayList<>()));
        int[] last = new int[instance.jobs().size()];
        Arrays.setAll(
                last,
                j -> (j == 0 ? -1 : last[j - 1])
                        + instance.jobs().get(j).operations().size());
        for (int j = 0; j < last.length; j++) {
            Job job = instance.jobs().get(j);
            List<Integer> awaited = job.after().stream()
                    .map(name -> last[instance.jobIndex(name)])
                    .toList();
            for (Operation operation : job.operations()) {
                int op = operations.size();
                int firstChoice = choices.size();
                for (Choice choice : operation.choices()) {
                    int machine = instance.machineIndex(choice.machine());
                    onMachine.get(machine).add(choices.size());
                    choices.add(new Option(op, machine, time(choice.duration()), job.familyOf(operation)));
                }
                long deadline = op == last[j]
                        ? time(job.deadline().orElse(instance.horizon()).min(instance.horizon()))
                        : horizon;
                operations.add(new Step(
                        j,
                        time(operation.release().max(job.release())),
                        time(operation.minWait()),
                        deadline,
                        operation.start().map(this::time).orElse((long) NONE),
                        awaited,
                        firstChoice,
                        choices.size()));
                awaited = List.of(op);
            }
        }
    }

    long time(BigDecimal time) {
        return time.movePointRight(instance.timeDecimals()).longValueExact();
    }

    /** A term's weight times a job's, in whole numbers. */
    long weight(Objective term, BigDecimal own) {
        return instance.weightedSum()
                .weightOf(term)
                .multiply(own)
                .movePointRight(instance.weightDecimals())
                .longValueExact();
    }

    int operationOf(int choice) {
        return choices.get(choice).operation;
    }

    int machineOf(int choice) {
        return choices.get(choice).machine;
    }

    long duration(int choice) {
        return choices.get(choice).duration;
    }

    boolean isOnlyChoice(int choice) {
        Step step = operations.get(operationOf(choice));
        return step.endChoice - step.firstChoice == 1;
    }

    /** The setups on the machine of a choice. */
    Changeovers changeovers(int choice) {
        return changeovers.computeIfAbsent(machineOf(choice), machine -> new Changeovers(this, machine));
    }

    /** For the rules in which a job, its operation and its choice have one number. */
    void requireOneMachine() {
        Refusal.unless(
                choices.size() == instance.jobs().size()
                        && onMachine.get(machineOf(0)).size() == choices.size(),
                "the rule needs one machine, and one operation a job");
    }

    /** Sums and products fail rather than overflow. */
    static long sum(long... terms) {
        long sum = 0;
        for (long term : terms) {
            sum = addExact(sum, term);
        }
        return sum;
    }

    static long plusProduct(long sum, long factor, long other) {
        return addExact(sum, multiplyExact(factor, other));
    }
}
