package org.changeover.solve;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.changeover.model.InputException;
import org.changeover.model.Result;
import org.jspecify.annotations.Nullable;

/** How to solve: the method, its limits and its parameters. */
public final class Options {
    private final String method;
    private final Duration timeLimit;
    private final int threads;
    private final long seed;
    private final Map<String, String> parameters;
    private final boolean cold;
    private final @Nullable Result warmStart;
    private final Consumer<Result> onProgress;
    private final Consumer<Supplier<Result>> onSchedule;
    private final BooleanSupplier stopWhen;

    private Options(Builder builder) {
        method = builder.method;
        timeLimit = builder.timeLimit;
        threads = builder.threads;
        seed = builder.seed;
        parameters = Collections.unmodifiableMap(new TreeMap<>(builder.parameters));
        cold = builder.cold;
        warmStart = builder.warmStart;
        onProgress = builder.onProgress;
        onSchedule = builder.onSchedule;
        stopWhen = builder.stopWhen;
        if (cold && warmStart != null) {
            throw new InputException("a cold run cannot have a warm start");
        }
    }

    /** Starts from the defaults: {@code hybrid}, 60 seconds, all cores, seed 0. */
    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        Builder builder = builder()
                .method(method)
                .timeLimit(timeLimit)
                .threads(threads)
                .seed(seed)
                .cold(cold)
                .onProgress(onProgress)
                .onSchedule(onSchedule)
                .stopWhen(stopWhen);
        builder.parameters.putAll(parameters);
        builder.warmStart = warmStart;
        return builder;
    }

    public String method() {
        return method;
    }

    public Duration timeLimit() {
        return timeLimit;
    }

    public int threads() {
        return threads;
    }

    public long seed() {
        return seed;
    }

    public Map<String, String> parameters() {
        return parameters;
    }

    /** Whether an exact method starts without a schedule from the heuristics. */
    public boolean cold() {
        return cold;
    }

    public Optional<Result> warmStart() {
        return Optional.ofNullable(warmStart);
    }

    public Consumer<Supplier<Result>> onSchedule() {
        return onSchedule;
    }

    public Consumer<Result> onProgress() {
        return onProgress;
    }

    public BooleanSupplier stopWhen() {
        return stopWhen;
    }

    /** Collects options. */
    public static final class Builder {
        private static final Duration LONGEST = Duration.ofDays(36_500);
        private static final int MOST_THREADS = 1024;

        private final Map<String, String> parameters = new HashMap<>();
        private String method = "hybrid";
        private Duration timeLimit = Duration.ofMinutes(1);
        private int threads = Runtime.getRuntime().availableProcessors();
        private long seed;
        private boolean cold;
        private @Nullable Result warmStart;
        private Consumer<Result> onProgress = progress -> {};
        private Consumer<Supplier<Result>> onSchedule = schedule -> {};
        private BooleanSupplier stopWhen = () -> false;

        private Builder() {}

        public Builder method(String name) {
            method = name;
            return this;
        }

        public Builder timeLimit(Duration limit) {
            if (limit.isNegative()) {
                throw new InputException("the time limit must not be negative");
            }
            timeLimit = limit.compareTo(LONGEST) > 0 ? LONGEST : limit;
            return this;
        }

        public Builder threads(int count) {
            if (count < 1 || count > MOST_THREADS) {
                throw new InputException(
                        "the number of threads must be from 1 to " + MOST_THREADS + ", but is " + count);
            }
            threads = count;
            return this;
        }

        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** Sets one of the method's own parameters. */
        public Builder parameter(String name, String value) {
            parameters.put(name, value);
            return this;
        }

        public Builder cold(boolean cold) {
            this.cold = cold;
            return this;
        }

        /** Starts from this result's schedule, which must be feasible. Its bound and status are not trusted. */
        public Builder warmStart(Result result) {
            warmStart = result;
            return this;
        }

        /** Hears of each better schedule or bound, as a result without rows. It runs on a solving thread. */
        public Builder onProgress(Consumer<Result> listener) {
            onProgress = listener;
            return this;
        }

        /** Ends the run with its best result once the condition holds. Interrupting the calling thread does too. */
        public Builder stopWhen(BooleanSupplier condition) {
            stopWhen = condition;
            return this;
        }

        /** Is told of each better schedule, which is built only on request and is not yet checked. It must return quickly. */
        public Builder onSchedule(Consumer<Supplier<Result>> listener) {
            onSchedule = listener;
            return this;
        }

        public Options build() {
            return new Options(this);
        }
    }
}
