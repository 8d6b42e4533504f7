package org.changeover.proof;

import static org.changeover.proof.Problem.NONE;
import static org.changeover.proof.Problem.sum;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rules that restate the problem itself. Each says whether what is known breaks it. */
final class ShopRules {
    private final Problem problem;
    private final Knowledge known;

    ShopRules(Knowledge known) {
        this.known = known;
        problem = known.problem;
    }

    private long earliestStart(int choice) {
        return known.low(known.start + problem.operationOf(choice));
    }

    private long latestStart(int choice) {
        return known.high(known.start + problem.operationOf(choice));
    }

    /** An operation runs on exactly one of its machines, after its release and by its deadline and the makespan. */
    boolean machine(int op) {
        Problem.Step step = problem.operations.get(op);
        long setup = known.low(known.setup + op);
        long earliest = Math.max(
                Math.max(known.low(known.start + op), step.pin()),
                problem.attached ? sum(step.release(), setup) : Math.max(step.release(), setup));
        long latest = Math.min(known.high(known.start + op), step.pin() == NONE ? problem.horizon : step.pin());
        return noneOf(
                IntStream.range(step.firstChoice(), step.endChoice()).boxed().toList(),
                choice -> known.on + choice,
                choice -> {
                    Changeovers times = problem.changeovers(choice);
                    long start = Math.max(earliest, times.gap(NONE, choice));
                    long end = sum(start, problem.duration(choice));
                    return known.allows(known.length + op, problem.duration(choice))
                            && start <= latest
                            && end <= step.deadline()
                            && sum(end, times.gap(choice, NONE)) <= known.high(known.makespan);
                });
    }

    /** Of cases of which exactly one holds: whether two are known to, or none that is left is possible. */
    private <T> boolean noneOf(List<T> cases, ToIntFunction<T> variable, Predicate<T> isPossible) {
        List<T> holding = cases.stream()
                .filter(each -> known.isTrue(variable.applyAsInt(each)))
                .toList();
        return holding.size() > 1
                || (holding.isEmpty() ? cases : holding)
                        .stream().noneMatch(each -> !known.isFalse(variable.applyAsInt(each)) && isPossible.test(each));
    }

    /** One of two choices goes first and ends a gap before the other starts, unless they are not both taken. */
    boolean order(int a, int b) {
        boolean bothTaken = known.isTrue(known.before(a, b))
                || known.isTrue(known.before(b, a))
                || (known.isTrue(known.on + a) && known.isTrue(known.on + b));
        return bothTaken
                && !mayPrecede(a, b, problem.changeovers(a).gap(a, b))
                && !mayPrecede(b, a, problem.changeovers(a).gap(b, a));
    }

    private boolean mayPrecede(int first, int second, long between) {
        return !known.isFalse(known.on + first)
                && !known.isFalse(known.on + second)
                && !known.cannotPrecede(first, second)
                && sum(earliestStart(first), problem.duration(first), between) <= latestStart(second);
    }

    /** An operation starts after those that it waits for, its least wait, and its setup if that is attached. */
    boolean route(int earlier, int op) {
        Problem.Step step = problem.operations.get(op);
        return step.awaited().contains(earlier)
                && sum(
                                known.low(known.start + earlier),
                                known.low(known.length + earlier),
                                step.delay(),
                                problem.attached ? known.low(known.setup + op) : 0)
                        > known.high(known.start + op);
    }

    /** With one choice between two others, those are in that order and are no neighbours. */
    boolean chain(int first, int middle, int last) {
        return (first == NONE || known.precedes(first, middle))
                && (last == NONE || known.precedes(middle, last))
                && (known.isTrue(known.next(first, last))
                        || (first != NONE && last != NONE && known.cannotPrecede(first, last)));
    }

    /** Routes and machine orders form no cycle. */
    boolean cycle(int[] ops) {
        return IntStream.range(0, ops.length).allMatch(i -> comesBefore(ops[i], ops[(i + 1) % ops.length]));
    }

    private boolean comesBefore(int earlier, int later) {
        Problem.Step one = problem.operations.get(earlier);
        Problem.Step other = problem.operations.get(later);
        return (one.job() == other.job() && earlier < later)
                || other.awaited().contains(earlier)
                || IntStream.range(one.firstChoice(), one.endChoice())
                        .anyMatch(a -> IntStream.range(other.firstChoice(), other.endChoice())
                                .anyMatch(b -> a != b
                                        && problem.machineOf(a) == problem.machineOf(b)
                                        && known.precedes(a, b)));
    }

    private record Succession(int from, int to) {}

    /** The other choices on the machine, and its start or end. */
    private Stream<Integer> neighbours(int choice) {
        return Stream.concat(Stream.of(NONE), problem.onMachine.get(problem.machineOf(choice)).stream())
                .filter(other -> other != choice);
    }

    /** An operation comes right after exactly one other, or first, and pays that setup. */
    boolean predecessor(int op) {
        Problem.Step step = problem.operations.get(op);
        List<Succession> cases = IntStream.range(step.firstChoice(), step.endChoice())
                .boxed()
                .flatMap(to -> neighbours(to).map(from -> new Succession(from, to)))
                .toList();
        return noneOf(
                cases,
                each -> known.next(each.from, each.to),
                each -> !known.isFalse(known.on + each.to)
                        && known.allows(
                                known.setup + op, problem.changeovers(each.to).setup(each.from, each.to)));
    }

    /** A choice that is taken comes right before exactly one other, or last, with time for that setup or removal. */
    boolean successor(int choice) {
        Changeovers times = problem.changeovers(choice);
        List<Integer> cases = neighbours(choice).toList();
        return (known.isTrue(known.on + choice) || cases.stream().anyMatch(to -> known.isTrue(known.next(choice, to))))
                && noneOf(
                        cases,
                        to -> known.next(choice, to),
                        to -> to != NONE
                                ? mayPrecede(choice, to, times.setup(choice, to))
                                : !known.isFalse(known.on + choice)
                                        && sum(
                                                        earliestStart(choice),
                                                        problem.duration(choice),
                                                        times.setup(choice, NONE))
                                                <= known.high(known.makespan));
    }

    /** A machine's durations fit in the makespan. */
    boolean load(int machine) {
        return sum(problem.onMachine.get(machine).stream()
                        .filter(choice -> known.isTrue(known.on + choice))
                        .mapToLong(problem::duration)
                        .toArray())
                > known.high(known.makespan);
    }

    /** All durations fit in the makespan on all the machines that can get work. */
    boolean work() {
        long machines =
                problem.onMachine.stream().filter(choices -> !choices.isEmpty()).count();
        return sum(IntStream.range(0, problem.operations.size())
                        .mapToLong(op -> known.low(known.length + op))
                        .toArray())
                > Math.multiplyExact(machines, known.high(known.makespan));
    }
}
