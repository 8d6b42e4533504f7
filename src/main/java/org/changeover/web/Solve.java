package org.changeover.web;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.changeover.model.InputException;
import org.changeover.model.Result;
import org.changeover.model.Status;
import org.changeover.replan.Replanning;
import org.changeover.report.ResultReport;
import org.changeover.solve.Method;
import org.changeover.solve.Options;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solve for the page, on a thread of its own. Whatever goes wrong in it ends as a message. */
final class Solve {
    private static final Logger LOG = LoggerFactory.getLogger(Solve.class);

    final Draft draft;
    final Duration limit;

    private final long began = System.nanoTime();
    private final Thread thread;
    private volatile boolean stopped;
    private volatile Result progress = Result.builder(Status.UNKNOWN).build();
    private volatile @Nullable Supplier<Result> latest;
    private volatile @Nullable Result answer;
    private volatile String failure = "";

    Solve(Draft draft, Duration limit, Method method) {
        this.draft = draft;
        this.limit = limit;
        thread = new Thread(() -> run(method), "planner");
        thread.setDaemon(true);
    }

    Solve start() {
        thread.start();
        return this;
    }

    private void run(Method method) {
        try {
            Options.Builder options = Options.builder()
                    .timeLimit(limit)
                    .stopWhen(() -> stopped)
                    .onProgress(state -> progress = state)
                    .onSchedule(schedule -> latest = schedule);
            Replanning replanning = draft.replanning().orElse(null);
            answer = replanning == null
                    ? method.solve(draft.pinned().instance(), options.build())
                    : replanning.finish(method.solve(
                            replanning.problem(), replanning.startFrom(options).build()));
        } catch (InputException e) {
            failure = String.valueOf(e.getMessage());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
            LOG.info("the fault in full", e);
            failure = "the solve failed, and nothing was changed: " + e;
        }
    }

    /** Ends the search, and waits for what it has. */
    void stop() {
        stopped = true;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    boolean isOver() {
        return !thread.isAlive();
    }

    Optional<Result> answer() {
        return Optional.ofNullable(answer);
    }

    String failure() {
        return failure;
    }

    double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }

    String progress() {
        return ResultReport.progress(
                seconds(), progress, value -> draft.times().total(draft.orders().instance(), value));
    }

    /** The best schedule so far, once each. */
    Optional<Result> takeSchedule() {
        Supplier<Result> schedule = latest;
        latest = null;
        return Optional.ofNullable(schedule).map(Supplier::get);
    }
}
