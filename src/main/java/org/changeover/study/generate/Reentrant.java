package org.changeover.study.generate;

import java.util.ArrayList;
import java.util.List;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.Machine;
import org.changeover.model.Operation;
import org.changeover.model.SetupMode;

/** The job shops of Sun (2008). */
final class Reentrant extends Generator {
    @Override
    public String kind() {
        return "reentrant";
    }

    @Override
    public String summary() {
        return "A job shop with return visits, and an attached setup for each pair of operations (Sun).";
    }

    @Override
    public List<Flag> flags() {
        return List.of(
                new Flag("jobs", "10", "the number of jobs"),
                new Flag("operations", "10", "operations a job, each on a machine drawn anew"),
                new Flag("machines", "10", "the number of machines"),
                new Flag("durations", "5-50", "their range"),
                new Flag("setups", "5-50", "the range of setups and initial setups"));
    }

    @Override
    Instance.Builder draw(Settings settings, Draws draws) {
        int operations = settings.count("operations");
        requireWithinLimit((long) settings.count("jobs") * operations);
        Range durations = settings.range("durations");
        Range setups = settings.range("setups");
        List<String> machines = numbered("M", settings.count("machines"));
        List<List<String>> visitors = machines.stream()
                .<List<String>>map(machine -> new ArrayList<>())
                .toList();
        Instance.Builder instance = Instance.builder().setupMode(SetupMode.ATTACHED);
        for (String name : numbered("J", settings.count("jobs"))) {
            Job.Builder job = Job.builder(name);
            for (String family : numbered(name + ".", operations)) {
                int machine = (int) draws.below(machines.size());
                visitors.get(machine).add(family);
                job.operation(Operation.builder(machines.get(machine), draws.within(durations))
                        .family(family)
                        .build());
            }
            instance.job(job.build());
        }
        for (int m = 0; m < machines.size(); m++) {
            List<String> families = visitors.get(m);
            instance.machine(Machine.builder(machines.get(m))
                    .setups(table(families, (a, b) -> draws.within(setups))
                            .initial(row(families.size(), b -> draws.within(setups)))
                            .build())
                    .build());
        }
        return instance;
    }
}
