package org.changeover.verify;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.changeover.model.Decimals;
import org.changeover.model.Instance;
import org.changeover.model.Result;
import org.changeover.model.Status;
import org.jspecify.annotations.Nullable;

/** What holding the methods against each other showed on one instance. */
public final class Outcome {
    /** The three verdicts. */
    public enum Agreement {
        /** At least two methods that share no reasoning proved the same optimum, or that there is no schedule; or a verified certificate does. */
        CONFIRMED,
        /** Nothing contradicts, but fewer than two such methods finished a proof. */
        UNPROVED,
        /** A method got something wrong. */
        CONTRADICTION;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Instance instance;
    private final List<Attempt> attempts;
    private final Map<String, String> declined;
    private final @Nullable Attempt certificate;
    private final List<Finding> findings = new ArrayList<>();
    private final Map<CrossCheck.Change, Outcome> changed = new EnumMap<>(CrossCheck.Change.class);

    /** The attempts that no checked schedule of this instance refutes. */
    private final List<Attempt> standing = new ArrayList<>();

    Outcome(Instance instance, List<Attempt> attempts, Map<String, String> declined) {
        this(instance, attempts, declined, null);
    }

    private Outcome(
            Instance instance, List<Attempt> attempts, Map<String, String> declined, @Nullable Attempt certificate) {
        this.certificate = certificate;
        this.instance = instance;
        this.attempts = List.copyOf(attempts);
        this.declined = Collections.unmodifiableMap(new LinkedHashMap<>(declined));
        Optional<Attempt> best = attempts.stream()
                .filter(attempt -> attempt.checkedValue().isPresent())
                .min(Comparator.comparing(attempt -> attempt.checkedValue().orElseThrow()));
        for (Attempt attempt : attempts) {
            attempt.fault()
                    .or(() -> best.flatMap(witness -> refutation(attempt, witness)))
                    .ifPresentOrElse(findings::add, () -> standing.add(attempt));
        }
        for (Attempt attempt : standing) {
            unsupportedValue(
                            attempt,
                            Stream.concat(Stream.ofNullable(certificate), standing.stream())
                                    .toList())
                    .ifPresent(findings::add);
        }
    }

    /** Unless the methods confirm each other: the best checked schedule as an optimum, or a claim that there is none. */
    Optional<Result> claimToCertify() {
        if (agreement() == Agreement.CONFIRMED) {
            return Optional.empty();
        }
        return attempts.stream()
                .filter(attempt ->
                        attempt.checkedValue().isPresent() && attempt.fault().isEmpty())
                .min(Comparator.comparing(attempt -> attempt.checkedValue().orElseThrow()))
                .map(best -> {
                    BigDecimal value = best.checkedValue().orElseThrow();
                    Result.Builder claim =
                            Result.builder(Status.OPTIMAL).objective(value).bound(value);
                    best.result().schedule().forEach(claim::row);
                    best.result().dueDate().ifPresent(claim::dueDate);
                    return claim;
                })
                .or(() -> standing.stream()
                        .filter(attempt -> attempt.result().status() == Status.INFEASIBLE)
                        .findFirst()
                        .map(any -> Result.builder(Status.INFEASIBLE)))
                .map(claim -> claim.method("a verified certificate").build());
    }

    Outcome withCertificate(Result proved) {
        return new Outcome(
                instance,
                attempts,
                declined,
                new Attempt(proved, Optional.empty(), proved.objective(), BigDecimal.ZERO, false));
    }

    /** What a verified certificate proves. One is written only where the methods do not confirm each other. */
    public Optional<Result> certified() {
        return Optional.ofNullable(certificate).map(Attempt::result);
    }

    /** Takes in what the methods made of a changed copy. Only {@link CrossCheck#on} calls it, before it returns. */
    void add(Variant variant, Outcome onCopy) {
        changed.put(variant.change(), onCopy);
        findings.addAll(variant.inconsistencies(standing, onCopy.standing));
        onCopy.findings.forEach(finding -> findings.add(finding.after(variant)));
    }

    private static Optional<Finding> refutation(Attempt attempt, Attempt witness) {
        return witness.checkedValue()
                .filter(attempt::rulesOut)
                .map(value -> new Finding(
                        Finding.Kind.REFUTED,
                        attempt.result().method(),
                        "claims %s, but %s has a checked schedule of %s"
                                .formatted(attempt.claim(), witness.result().method(), Decimals.text(value)),
                        witness.result()));
    }

    private static Optional<Finding> unsupportedValue(Attempt attempt, List<Attempt> others) {
        return attempt.result()
                .objective()
                .filter(value -> attempt.checkedValue().isEmpty())
                .flatMap(value -> others.stream()
                        .filter(other -> other.rulesOut(value.add(attempt.slack())))
                        .findFirst()
                        .map(other -> new Finding(
                                Finding.Kind.TOO_LOW,
                                attempt.result().method(),
                                "claims %s without a schedule, but %s proves %s"
                                        .formatted(
                                                Decimals.text(value),
                                                other.result().method(),
                                                other.claim()),
                                other.result())));
    }

    /** The instance that the methods were given. */
    public Instance instance() {
        return instance;
    }

    /** Each method's answer, with the values of a method that is not built in rounded. */
    public List<Result> runs() {
        return attempts.stream().map(Attempt::result).toList();
    }

    /** The methods that did not apply, with their reasons. */
    public Map<String, String> declined() {
        return declined;
    }

    /** What the methods got wrong; empty unless there is a contradiction. */
    public List<Finding> findings() {
        return Collections.unmodifiableList(findings);
    }

    /** The outcome on each changed copy of the instance. A change whose effect is not known for it is absent. */
    public Map<CrossCheck.Change, Outcome> changed() {
        return Collections.unmodifiableMap(changed);
    }

    /** The methods that gave no answer in time and were {@linkplain CrossCheck.Builder#allowSlow excused}. */
    public List<String> slow() {
        return attempts.stream()
                .filter(Attempt::slow)
                .map(attempt -> attempt.result().method())
                .toList();
    }

    /** How many independent methods finished a proof. Methods that {@linkplain #shared() share reasoning} count once. */
    public int proofs() {
        return SharedReasoning.independent(instance, provers());
    }

    /**
     * The reasoning that methods with a proof share, a phrase for each thing. It leaves out what all built-in methods
     * share: the instance in whole numbers, and the timing of machine orders.
     */
    public List<String> shared() {
        return SharedReasoning.among(instance, provers());
    }

    private List<String> provers() {
        return attempts.stream()
                .filter(Attempt::proves)
                .map(Attempt::prover)
                .distinct()
                .toList();
    }

    /** The verdict. */
    public Agreement agreement() {
        return !findings.isEmpty()
                ? Agreement.CONTRADICTION
                : proofs() >= 2 || certificate != null ? Agreement.CONFIRMED : Agreement.UNPROVED;
    }

    /** The verdict in a line. */
    @Override
    public String toString() {
        Optional<Attempt> proof = attempts.stream()
                .filter(Attempt::proves)
                .min(Comparator.comparing(attempt -> attempt.checkedValue().isEmpty()));
        return switch (agreement()) {
            case CONFIRMED ->
                certificate != null
                        ? "confirmed by a verified certificate: " + certificate.result()
                        : "confirmed by %d independent methods: %s"
                                .formatted(proofs(), proof.orElseThrow().result());
            case CONTRADICTION ->
                "contradiction: " + findings.stream().map(Finding::toString).collect(Collectors.joining("; "))
                        + (certificate == null ? "" : "; settled by a verified certificate: " + certificate.result());
            case UNPROVED ->
                "consistent but unproved: "
                        + proof.map(first -> provers().size() == 1
                                        ? "only " + first.result().method() + " claims " + first.claim()
                                        : "only methods that share reasoning claim " + first.claim())
                                .orElseGet(this::range);
        };
    }

    private String range() {
        return "best schedule "
                + attempts.stream()
                        .flatMap(attempt -> attempt.checkedValue().stream())
                        .min(Comparator.naturalOrder())
                        .map(Decimals::text)
                        .orElse("none")
                + ", best bound "
                + attempts.stream()
                        .flatMap(attempt -> attempt.claimedBound().stream())
                        .max(Comparator.naturalOrder())
                        .map(Decimals::text)
                        .orElse("none");
    }
}
