package org.changeover.replan;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.changeover.Changeover;
import org.changeover.Fixtures;
import org.changeover.check.Placement;
import org.changeover.check.Verdict;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.PlantFeature;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.model.Status;
import org.changeover.verify.Scope;
import org.junit.jupiter.api.Test;

class ReplanningTest {
    private static final String LINE = """
            {'format':1,'machines':[{'name':'M'}],'setups':{'families':['a','b'],'matrix':[[0,10],[10,0]]},'jobs':[%s]}""";

    private static Instance line(String... jobs) {
        return Fixtures.instance(LINE.formatted(Stream.of(jobs)
                .map(job -> "{'name':'%s','family':'%s','release':%s,'operations':[{'machine':'M','duration':5}]}"
                        .formatted((Object[]) job.split(" ", -1)))
                .collect(Collectors.joining(","))));
    }

    private static Result replan(Instance orders, Result old, BigDecimal until, String method) {
        Replanning replanning = new Replanning(orders, old, until);
        return replanning.finish(Changeover.solve(
                replanning.problem(),
                replanning.startFrom(Fixtures.options(method)).build()));
    }

    @Test
    void nothingIsSetUpForInThePast() {
        Result old = Fixtures.solve(line("A a 0"), "hybrid");
        Result plan = replan(line("A a 0", "B b 0"), old, BigDecimal.valueOf(50), "hybrid");
        assertThat(plan.schedule()).hasToString("[A/1 at 0, B/1 at 60]");
        assertThat(plan).hasToString("optimal 65");
    }

    @Test
    void anOperationWhoseSetupIsUnderWayIsKept() {
        Result old = Fixtures.solve(line("A a 0", "B b 6"), "hybrid");
        Instance rush = line("A a 0", "B b 6", "Rush a 0");
        assertThat(replan(rush, old, BigDecimal.valueOf(5), "hybrid").schedule())
                .hasToString("[A/1 at 0, Rush/1 at 5, B/1 at 20]");
        assertThat(replan(rush, old, BigDecimal.valueOf(6), "hybrid").schedule())
                .hasToString("[A/1 at 0, B/1 at 15, Rush/1 at 30]");
    }

    @Test
    void amongEqualPlansTheOldOrderStays() {
        Result.Builder old = Result.builder(Status.FEASIBLE);
        List<String> order = List.of("C", "Gone", "A", "D", "B");
        order.forEach(job -> old.row(
                ScheduledOperation.builder(job, 1, 100 * order.indexOf(job)).build()));
        Instance orders = line("A a 0", "B a 0", "C a 0", "D a 0", "Rush b 0");
        Replanning replanning = new Replanning(orders, old.build(), null);
        Result plan = replanning.finish(Fixtures.solve(orders, "enumerate"));
        assertThat(plan.schedule().stream().map(ScheduledOperation::job).filter(order::contains))
                .containsExactly("C", "A", "D", "B");
        assertThat(plan.notes())
                .contains("no longer ordered, and left out of the old plan: Gone", "new since the old plan: Rush");
    }

    @Property(tries = 300, seed = "1")
    void thePastStaysAndAllElseComesAfterIt(@ForAll long seed) {
        Instance orders = Scope.everything()
                .with(PlantFeature.CHOICES, PlantFeature.CALENDARS, PlantFeature.WAITS)
                .objective(Objective.MAKESPAN)
                .operations(5)
                .randomInstance(seed);
        Result old = Fixtures.solve(orders, "local-search", "steps=1");
        if (old.schedule().isEmpty()) {
            return;
        }
        BigDecimal now = old.objective()
                .orElseThrow()
                .multiply(BigDecimal.valueOf(Math.floorMod(seed, 8), 1))
                .setScale(0, RoundingMode.FLOOR);
        Result plan = replan(orders, old, now, "enumerate");
        Verdict verdict = Changeover.check(orders, plan);
        assertThat(verdict.valid()).as(Fixtures.json(orders) + now + plan).isTrue();
        assertThat(plan.objective().orElseThrow())
                .isLessThanOrEqualTo(old.objective().orElseThrow());
        List<ScheduledOperation> begun = Changeover.check(orders, old).placements().stream()
                .filter(placed -> placed.setupStart().compareTo(now) < 0)
                .map(Placement::row)
                .toList();
        assertThat(verdict.placements().stream()
                        .filter(placed -> placed.setupStart().compareTo(now) < 0)
                        .map(placed -> placed.row() + " on " + placed.row().machine()))
                .as(Fixtures.json(orders) + now)
                .containsExactlyInAnyOrderElementsOf(
                        begun.stream().map(row -> row + " on " + row.machine()).toList());
    }
}
