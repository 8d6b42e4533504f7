package org.changeover.verify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.changeover.certificate.Certifier;
import org.changeover.hybrid.Catalog;
import org.changeover.io.json.InstanceJsonWriter;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.PlantFeature;
import org.changeover.model.Result;
import org.changeover.solve.Method;
import org.changeover.solve.Options;
import org.changeover.solve.SolverFaultException;
import org.jspecify.annotations.Nullable;

/** Runs methods cold and apart, checks every schedule, and holds every bound against every schedule. */
public final class CrossCheck {
    /**
     * A change to an instance whose effect on the optimum is known, so that it tests a method where no other can confirm
     * it. Each is made only to instances for which that holds. Later releases may add changes.
     */
    public enum Change {
        /** Other names and another order for jobs, machines and families. The optimum stays. */
        RENAME,
        /** All times multiplied by 3. So is the optimum; with calendars it may come out lower. */
        SCALE,
        /** Time runs backwards. The optimum stays. Not for instances that are tied to the clock. */
        REVERSE,
        /** One operation takes 1 longer. The optimum cannot fall, and mostly its rise has a limit. */
        LENGTHEN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** How answers are judged. */
    private record Rules(BigDecimal tolerance, boolean allowSlow, boolean certifies) {}

    private final List<Method> methods;
    private final Options options;
    private final Scope scope;
    private final Rules rules;
    private final List<Change> changes;

    /** The methods that also get the changed copies. */
    private final List<Method> tested;

    private CrossCheck(
            List<Method> methods,
            List<Method> tested,
            Options options,
            Scope scope,
            Rules rules,
            List<Change> changes) {
        this.methods = methods;
        this.tested = tested;
        this.options = options;
        this.scope = scope;
        this.rules = rules;
        this.changes = changes;
    }

    /** Starts from every exact method but the hybrid, the whole problem of format 1, and 10 seconds a run. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * A solver in another program, as a method. In the shell command, {@code {}} stands for a format 1 instance file.
     * The command prints a result, a number (a claimed optimum), or {@code infeasible}. Lines of log may come first.
     */
    public static Method external(String command) {
        return external(command, Set.of());
    }

    /** The same for a solver that also handles these features. An instance that uses any comes as a format 2 file. */
    public static Method external(String command, Set<PlantFeature> features) {
        return new ExternalSolver(command, Set.copyOf(features));
    }

    /**
     * Runs each method that applies on one instance. A method that does not list all of the instance's features in
     * {@link Method#features()} never sees it, and is among the {@linkplain Outcome#declined() declined}. If nothing
     * contradicts, the {@linkplain Builder#changes changes} follow, until one shows a fault.
     */
    public Outcome on(Instance instance) {
        Outcome outcome = certified(run(methods, instance));
        for (Change change : changes) {
            if (outcome.findings().isEmpty() && !stopped()) {
                Variant.of(change, instance, scope, options.seed())
                        .ifPresent(variant -> outcome.add(variant, run(tested, variant.instance())));
            }
        }
        return outcome;
    }

    /** Where the methods leave doubt or disagree, a certificate for the best checked schedule may settle it. */
    private Outcome certified(Outcome outcome) {
        Optional<Result> claim = outcome.claimToCertify();
        if (!rules.certifies()
                || claim.isEmpty()
                || stopped()
                || Certifier.objection(outcome.instance()).isPresent()) {
            return outcome;
        }
        try (Certifier certifier = new Certifier(options)) {
            return certifier.proves(outcome.instance(), claim.get()) ? outcome.withCertificate(claim.get()) : outcome;
        } catch (SolverFaultException e) {
            // The second pass found a better schedule than any method, so there is nothing to confirm.
            return outcome;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Outcome run(List<Method> entrants, Instance instance) {
        List<Attempt> attempts = new ArrayList<>();
        Map<String, String> declined = new LinkedHashMap<>();
        for (Method method : entrants) {
            if (stopped()) {
                break;
            }
            Objections.of(method, instance, options)
                    .ifPresentOrElse(
                            reason -> declined.put(method.name(), reason),
                            () -> attempts.add(attempt(method, instance)));
        }
        return new Outcome(instance, attempts, declined);
    }

    private Attempt attempt(Method method, Instance instance) {
        Attempt attempt = Attempt.of(method, instance, options, rules.tolerance());
        return rules.allowSlow() ? attempt.excusingSlowness() : attempt;
    }

    /** The outcomes on random awkward instances within the scope, each computed as the stream reaches it. */
    public Stream<Outcome> onRandom(int count) {
        return LongStream.range(0, count)
                .takeWhile(i -> !stopped())
                .mapToObj(i -> on(scope.randomInstance(options.seed() * 1_000_000 + i)));
    }

    /**
     * Makes a contradiction's instance smaller while its first finding stands, until nothing can be removed and
     * no number lowered. The smaller instance has no feature of format 2 that the given one lacks. A hang is returned as
     * it is, since each try would take the time limit.
     *
     * @throws InputException if the outcome has no finding
     */
    public Outcome shrink(Outcome contradiction) {
        Finding finding = contradiction.findings().stream()
                .findFirst()
                .orElseThrow(() -> new InputException("only a contradiction can be shrunk"));
        if (finding.kind() == Finding.Kind.HANG) {
            return contradiction;
        }
        Predicate<Method> involved = method ->
                method.name().equals(finding.method()) || method.name().equals(finding.witnessMethod);
        CrossCheck pair = new CrossCheck(
                methods.stream().filter(involved).toList(),
                tested.stream().filter(involved).toList(),
                options,
                scope,
                rules,
                finding.change().stream().toList());
        Instance given = contradiction.instance();
        boolean inScope = scope.survivesShrinking(given);
        AtomicReference<Outcome> smallest = new AtomicReference<>(contradiction);
        new Shrinker(given, this::stopped, candidate -> {
                    if ((inScope && !scope.survivesShrinking(candidate))
                            || !given.features().containsAll(candidate.features())
                            || (scope.objective != null
                                    && !candidate.weightedSum().equals(given.weightedSum()))) {
                        return false;
                    }
                    Outcome outcome = pair.on(candidate);
                    boolean stands = outcome.findings().stream()
                            .anyMatch(
                                    again -> again.method().equals(finding.method()) && again.kind() == finding.kind());
                    if (stands) {
                        smallest.set(outcome);
                    }
                    return stands;
                })
                .shrink();
        return requireNonNull(smallest.get());
    }

    /**
     * For a unit test: runs random instances, and fails at the first contradiction.
     *
     * @throws AssertionError with the finding and the shrunk instance as JSON
     */
    public void assertAgreement(int count) {
        onRandom(count)
                .filter(outcome -> !outcome.findings().isEmpty())
                .findFirst()
                .map(this::shrink)
                .ifPresent(outcome -> {
                    throw new AssertionError(outcome + "\n" + InstanceJsonWriter.text(outcome.instance()));
                });
    }

    private boolean stopped() {
        return options.stopWhen().getAsBoolean() || Thread.currentThread().isInterrupted();
    }

    /** Collects a cross-check. */
    public static final class Builder {
        private final List<Method> own = new ArrayList<>();
        private @Nullable List<String> references;
        private Options options =
                Options.builder().timeLimit(Duration.ofSeconds(10)).build();
        private Scope scope = Scope.everything();

        private BigDecimal tolerance = BigDecimal.ZERO;
        private boolean allowSlow;
        private List<Change> changes = List.of();

        private Builder() {}

        /** Adds a method of your own. */
        public Builder method(Method method) {
            own.add(method);
            return this;
        }

        /** The built-in methods to run, heuristics too. With no name, your own methods run alone. */
        public Builder against(String... names) {
            references = Stream.of(names).distinct().toList();
            return this;
        }

        /** The time limit, threads and seed of each run. */
        public Builder options(Options options) {
            this.options = options;
            return this;
        }

        /** What random instances and shrinking keep to. */
        public Builder scope(Scope scope) {
            this.scope = scope;
            return this;
        }

        /**
         * How far a value that your own method states may be from the true one; 0 unless set. Its values are in any case
         * rounded to six places, or to as many as the objective can have. Schedules and built-in methods get no tolerance.
         *
         * @throws InputException if it is negative, not finite, or has more than 18 digits on a side of the point
         */
        public Builder tolerance(Number most) {
            BigDecimal value = Double.isFinite(most.doubleValue()) ? new BigDecimal(most.toString()) : null;
            if (value == null || value.signum() < 0 || value.scale() > 18 || value.precision() - value.scale() > 18) {
                throw new InputException("the tolerance must be 0, or from 1e-18 to below 1e18, but is " + most);
            }
            tolerance = value;
            return this;
        }

        /**
         * Whether a run that gives no answer in time counts as unproved, and not as a hang. A Java method is then
         * interrupted, and keeps its thread until it heeds that.
         */
        public Builder allowSlow(boolean allow) {
            allowSlow = allow;
            return this;
        }

        /**
         * Also solves changed copies of each instance, and holds the proofs and bounds on either side against the
         * schedules on the other. The copies go to your own methods or, if there is none, to the built-in ones. {@code
         * changes(Change.values())} makes them all.
         */
        public Builder changes(Change... changes) {
            this.changes = Stream.of(changes).distinct().sorted().toList();
            return this;
        }

        /**
         * Builds the cross-check.
         *
         * @throws InputException if a built-in method is unknown, or two methods have one name
         */
        public CrossCheck build() {
            List<Method> methods = Stream.concat(
                            own.stream(),
                            (references == null ? Catalog.exactNames() : references)
                                    .stream().map(Catalog::method))
                    .toList();
            if (methods.stream().map(Method::name).distinct().count() < methods.size()) {
                throw new InputException("each method in a cross-check needs a name of its own");
            }
            Options plain = Options.builder()
                    .timeLimit(options.timeLimit())
                    .threads(options.threads())
                    .seed(options.seed())
                    .stopWhen(options.stopWhen())
                    .cold(true)
                    .build();
            return new CrossCheck(
                    methods,
                    own.isEmpty() ? methods : List.copyOf(own),
                    plain,
                    scope,
                    new Rules(tolerance, allowSlow, methods.size() > own.size()),
                    changes);
        }
    }
}
