package org.changeover.study.generate;

import java.util.Arrays;
import java.util.List;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Objective;
import org.changeover.model.SetupTable;

/** The single machines of Rabadi et al. (2004). */
final class EarlyTardy extends Generator {
    private static final int MOST_JOBS_TO_CLOSE = 2000;

    @Override
    public String kind() {
        return "early-tardy";
    }

    @Override
    public String summary() {
        return "One machine, with earliness and tardiness about a free due date (Rabadi et al.).";
    }

    @Override
    public List<Flag> flags() {
        return List.of(
                new Flag("jobs", "25", "the number of jobs"),
                new Flag("adjusted", "10-60", "the range of a setup plus the duration after it"),
                new Flag("durations", "5-200", "their range; with this or --setups, the two are drawn apart"),
                new Flag("setups", "25-75", "their range"),
                new Flag("triangle", "false", "cut each setup to its shortest detour"));
    }

    @Override
    Instance.Builder draw(Settings settings, Draws draws) {
        boolean triangle = settings.isOn("triangle");
        int jobs = settings.whole("jobs", 1, triangle ? MOST_JOBS_TO_CLOSE : SetupTable.MAX_FAMILIES);
        boolean apart = settings.has("durations") || settings.has("setups");
        if (apart && settings.has("adjusted")) {
            throw new InputException("give either --adjusted, or --durations and --setups");
        }
        Range adjusted = settings.range("adjusted");
        Range durations = apart ? settings.range("durations") : new Range(adjusted.low(), adjusted.low());
        Range range = apart ? settings.range("setups") : new Range(0, adjusted.high() - adjusted.low());
        Instance.Builder instance =
                Instance.builder().objective(Objective.EARLINESS_TARDINESS).machine("M");
        numbered("J", jobs)
                .forEach(name -> instance.job(Job.builder(name)
                        .operation("M", draws.within(durations))
                        .build()));
        long[][] setups = new long[jobs][jobs];
        for (long[] row : setups) {
            Arrays.setAll(row, to -> draws.within(range));
        }
        for (int via = 0; via < jobs && triangle; via++) {
            for (long[] row : setups) {
                for (int to = 0; to < jobs; to++) {
                    row[to] = Math.min(row[to], row[via] + setups[via][to]);
                }
            }
        }
        return instance.setups(
                table(numbered("J", jobs), (a, b) -> setups[a][b]).build());
    }
}
