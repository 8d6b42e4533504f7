package org.changeover.study.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.changeover.model.Decimals;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Machine;

/** The two-machine job shops of Sotskov et al. (2007). */
final class TwoMachine extends Generator {
    private static final List<List<String>> ROUTES =
            List.of(List.of("M1", "M2"), List.of("M1"), List.of("M2"), List.of("M2", "M1"));

    @Override
    public String kind() {
        return "two-machine";
    }

    @Override
    public String summary() {
        return "Two machines, a setup for each pair of jobs, and removals (Sotskov et al.).";
    }

    @Override
    public List<Flag> flags() {
        return List.of(
                new Flag("jobs", "60", "the number of jobs"),
                new Flag("mix", "1:1:1:1", "the shares of the routes M1-M2, M1, M2 and M2-M1"),
                new Flag("durations", "10-100", "their range"),
                new Flag("setups", "0-10", "the range of setups, initial setups and removals"),
                new Flag("decimals", "0", "the decimal places of all times"));
    }

    @Override
    Instance.Builder draw(Settings settings, Draws draws) {
        int decimals = settings.whole("decimals", 0, Decimals.PLACES);
        Range durations = settings.range("durations");
        Range setups = settings.range("setups");
        Instance.Builder instance = Instance.builder();
        List<Job> jobs = new ArrayList<>();
        for (List<String> route : routes(settings)) {
            Job.Builder job = Job.builder("J" + (jobs.size() + 1));
            route.forEach(machine -> job.operation(machine, draws.within(durations, decimals)));
            jobs.add(job.build());
        }
        jobs.forEach(instance::job);
        for (String machine : ROUTES.get(0)) {
            List<String> visitors = jobs.stream()
                    .filter(job -> job.operations().stream()
                            .anyMatch(operation -> operation.machine().equals(machine)))
                    .map(Job::name)
                    .toList();
            instance.machine(Machine.builder(machine)
                    .setups(table(visitors, (a, b) -> draws.within(setups, decimals))
                            .initial(row(visitors.size(), b -> draws.within(setups, decimals)))
                            .removal(row(visitors.size(), a -> draws.within(setups, decimals)))
                            .build())
                    .build());
        }
        return instance;
    }

    private static List<List<String>> routes(Settings settings) {
        String mix = settings.text("mix");
        if (!mix.matches("\\d{1,6}([:+,]\\d{1,6}){3}") || !mix.matches(".*[1-9].*")) {
            throw settings.refusal("mix", "four shares such as 30:20:20:30");
        }
        long[] upTo = Pattern.compile("[:+,]")
                .splitAsStream(mix)
                .mapToLong(Long::parseLong)
                .toArray();
        Arrays.parallelPrefix(upTo, Long::sum);
        int jobs = settings.count("jobs");
        List<List<String>> routes = new ArrayList<>();
        for (int r = 0; r < ROUTES.size(); r++) {
            routes.addAll(Collections.nCopies((int) (jobs * upTo[r] / upTo[3]) - routes.size(), ROUTES.get(r)));
        }
        return routes;
    }
}
