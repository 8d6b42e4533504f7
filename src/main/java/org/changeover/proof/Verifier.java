package org.changeover.proof;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.ZipException;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.jspecify.annotations.Nullable;

/**
 * Checks a certificate against an instance. It supposes a best schedule that breaks the claim, follows the steps, and accepts
 * only if they end in a contradiction. Nothing in the certificate is taken on trust.
 */
public final class Verifier {
    /** How long a check may take unless the caller says otherwise. */
    public static final Duration TIME_LIMIT = Duration.ofHours(1);

    private static final int MOST_ASSUMPTIONS = 100_000;
    private static final long MOST_STORED_FACTS = 8_000_000;

    /** What has been assumed since a mark. With a number it is a nogood, which is stored once it is refuted. */
    private record Assumption(int mark, List<Knowledge.Fact> facts, int number) {}

    private final Words words;
    private final Problem problem;
    private final Knowledge known;
    private final ShopRules shop;

    /** The highest value that breaks the claim, in whole numbers. */
    private final long highestValue;

    private final Deque<Assumption> open = new ArrayDeque<>();
    private final Map<Integer, List<Knowledge.Fact>> nogoods = new HashMap<>();
    private final Map<Integer, Tour> tours = new HashMap<>();
    private long storedFacts;
    private @Nullable Positions positions;
    private @Nullable Ends ends;

    private Verifier(Instance instance, @Nullable BigDecimal bound, Words words) {
        this.words = words;
        // Whether there is a schedule does not depend on the objective.
        problem = new Problem(
                bound == null
                        ? instance.toBuilder().objective(Objective.MAKESPAN).build()
                        : instance);
        known = new Knowledge(problem);
        shop = new ShopRules(known);
        highestValue = bound == null
                ? problem.horizon
                : bound.movePointRight(instance.timeDecimals() + instance.weightDecimals())
                                .setScale(0, RoundingMode.CEILING)
                                .longValueExact()
                        - 1;
        long weight = problem.weight(Objective.MAKESPAN, BigDecimal.ONE);
        if (weight > 0 || highestValue < 0) {
            known.learn(
                    new Knowledge.Fact(known.makespan, false, Math.floorDiv(highestValue, Math.max(1, weight)) + 1));
        }
    }

    /**
     * Reads a certificate to its end, as text or compressed with gzip. Whatever it holds, the answer is a verification.
     *
     * @throws IOException only if the stream itself fails
     */
    public static Verification verify(Instance instance, InputStream certificate, Duration timeLimit)
            throws IOException {
        long began = System.nanoTime();
        Runnable watch = () -> Refusal.unless(
                Duration.ofNanos(System.nanoTime() - began).compareTo(timeLimit) <= 0,
                "the check did not end within its time limit");
        Words words = null;
        String refusal;
        try {
            words = new Words(certificate, watch);
            BigDecimal bound = readClaim(words);
            new Verifier(instance, bound, words).follow(watch);
            return new Verification(bound, null, words.line - 1);
        } catch (Refusal e) {
            refusal = String.valueOf(e.getMessage());
        } catch (ArithmeticException e) {
            refusal = "a number is too large for 64 bits";
        } catch (EOFException | ZipException e) {
            refusal = "the compressed data is cut off or damaged";
        }
        return new Verification(null, refusal, words == null ? 1 : words.line);
    }

    private static @Nullable BigDecimal readClaim(Words words) throws IOException {
        Refusal.unless(
                !words.atLineEnd() && words.word().equals("changeover-certificate"), "this is not a certificate");
        Refusal.unless(words.number() == 1, "this release reads only version 1 of the format");
        words.endLine();
        String claim = words.word();
        String bound = claim.equals("bound") ? words.word() : "0";
        Refusal.unless(
                (claim.equals("bound") || claim.equals("infeasible")) && bound.matches("[0-9]+(\\.[0-9]+)?"),
                "expected 'bound' with a number, or 'infeasible'");
        words.endLine();
        return claim.equals("bound") ? new BigDecimal(bound) : null;
    }

    private void follow(Runnable watch) throws IOException {
        for (boolean refuted = false; !refuted; words.endLine()) {
            String word = words.word();
            if (word.equals("if")) {
                assume(List.of(readFact()), -1);
                word = words.atLineEnd() ? "" : words.word();
            }
            switch (word) {
                case "" -> {}
                case "nogood" -> readNogood();
                case "forget" ->
                    storedFacts -= Objects.requireNonNullElse(
                                    nogoods.remove(words.index(0, Integer.MAX_VALUE)), List.of())
                            .size();
                case "groups" -> readGroups();
                case "drop-moves" -> readTour().isTooLong(words, true);
                case "drop-positions" -> positions().isTooCostly(words.numbers(problem.choices.size()), true);
                default -> refuted = conclude(word);
            }
            watch.run();
        }
        Refusal.unless(words.word().equals("end"), "the proof is complete, but its last line is not 'end'");
        words.endLine();
        Refusal.unless(words.atEnd(), "there is more after the end");
    }

    private void assume(List<Knowledge.Fact> facts, int number) {
        storedFacts += facts.size();
        Refusal.unless(
                open.size() < MOST_ASSUMPTIONS && storedFacts <= MOST_STORED_FACTS,
                "the proof keeps more than the checker holds");
        open.push(new Assumption(known.mark(), facts, number));
        facts.forEach(known::learn);
    }

    private void readNogood() throws IOException {
        int number = words.index(0, Integer.MAX_VALUE);
        Refusal.unless(
                open.isEmpty() && !nogoods.containsKey(number), "a nogood needs a free number, and no open assumption");
        List<Knowledge.Fact> facts = new ArrayList<>();
        for (int count = words.index(1, MOST_ASSUMPTIONS); count > 0; count--) {
            facts.add(readFact());
        }
        assume(facts, number);
    }

    /** Applies a rule, whose contradiction refutes the latest assumption. Says whether there was none, so the proof is complete. */
    private boolean conclude(String rule) throws IOException {
        if (!contradicts(rule) && !known.clashes()) {
            throw new Refusal(
                    "the step does not follow: the rule '" + rule + "' finds no contradiction in this instance");
        }
        Assumption refuted = open.poll();
        if (refuted == null) {
            return true;
        }
        known.takeBackTo(refuted.mark);
        if (refuted.number >= 0) {
            nogoods.put(refuted.number, refuted.facts);
        } else {
            storedFacts--;
            known.learn(refuted.facts.get(0).opposite());
        }
        return false;
    }

    private boolean contradicts(String rule) throws IOException {
        return switch (rule) {
            case "clash" -> false;
            case "use" ->
                Optional.ofNullable(nogoods.get(words.index(0, Integer.MAX_VALUE)))
                        .filter(facts -> facts.stream().allMatch(known::holds))
                        .isPresent();
            case "machine" -> shop.machine(readOperation());
            case "order" -> shop.order(readChoice(), readChoice());
            case "route" -> shop.route(readOperation(), readOperation());
            case "chain" -> shop.chain(readChoiceOrEnd(), readChoice(), readChoiceOrEnd());
            case "cycle" -> shop.cycle(readList(problem.operations.size(), problem.operations.size()));
            case "predecessor" -> shop.predecessor(readOperation());
            case "successor" -> shop.successor(readChoice());
            case "load" -> shop.load(words.index(0, problem.onMachine.size()));
            case "work" -> shop.work();
            case "forward", "backward" ->
                Sequencing.fails(
                        known, readList(Sequencing.MOST_CHOICES, problem.choices.size()), rule.equals("forward"));
            case "tour" -> readTour().isTooLong(words, false);
            case "positions" -> positions().isTooCostly(words.numbers(problem.choices.size()), false);
            case "ends" -> ends().isTooCostly(words.numbers(problem.choices.size()));
            default ->
                throw new Refusal(
                        rule.equals("end")
                                ? "the steps end before they reach a contradiction"
                                : "there is no rule '" + rule + "'");
        };
    }

    private Knowledge.Fact readFact() throws IOException {
        String name = words.word();
        int variable =
                switch (name) {
                    case "makespan" -> known.makespan;
                    case "start" -> known.start + readOperation();
                    case "length" -> known.length + readOperation();
                    case "setup" -> known.setup + readOperation();
                    case "place" -> known.place + readOperation();
                    case "on" -> known.on + readChoice();
                    case "before" -> known.before(readChoice(), readChoice());
                    case "next" -> known.next(readChoiceOrEnd(), readChoiceOrEnd());
                    case "moves" -> {
                        Tour tour = readTour();
                        yield tour.moves(words.index(0, tour.size), words.index(0, tour.size));
                    }
                    default -> throw new Refusal("there is no variable '" + name + "'");
                };
        String relation = words.word();
        Refusal.unless(relation.equals(">") || relation.equals("<"), "a fact needs > or <");
        return new Knowledge.Fact(variable, relation.equals(">"), words.number());
    }

    private int readOperation() throws IOException {
        return words.index(0, problem.operations.size());
    }

    private int readChoice() throws IOException {
        return words.index(0, problem.choices.size());
    }

    private int readChoiceOrEnd() throws IOException {
        return words.index(Problem.NONE, problem.choices.size());
    }

    private int[] readList(int most, int limit) throws IOException {
        int[] list = new int[words.index(1, most + 1)];
        for (int i = 0; i < list.length; i++) {
            list[i] = words.index(0, limit);
        }
        return list;
    }

    private void readGroups() throws IOException {
        int machine = words.index(0, problem.onMachine.size());
        Refusal.unless(
                open.isEmpty() && !tours.containsKey(machine),
                "a machine gets its groups once, with no open assumption");
        tours.put(machine, new Tour(known, problem.onMachine.get(machine), words));
    }

    private Tour readTour() throws IOException {
        return Optional.ofNullable(tours.get(words.index(0, problem.onMachine.size())))
                .orElseThrow(() -> new Refusal("the machine has no groups"));
    }

    private Positions positions() {
        positions = positions == null ? new Positions(known, highestValue) : positions;
        return positions;
    }

    private Ends ends() {
        ends = ends == null ? new Ends(known, highestValue) : ends;
        return ends;
    }
}
