package example;

import org.changeover.Changeover;
import org.changeover.model.Instance;
import org.changeover.model.Job;
import org.changeover.model.SetupTable;
import org.changeover.solve.Options;

public final class PaintPlan {
    private PaintPlan() {}

    public static void main(String[] args) {
        Instance instance = Instance.builder()
                .setups(SetupTable.builder()
                        .families("white", "black")
                        .row(0, 5)
                        .row(40, 0)
                        .build())
                .machine("Mixer")
                .job(Job.builder("A-17").family("black").operation("Mixer", 30).build())
                .job(Job.builder("A-18")
                        .family("white")
                        .operation("Mixer", 25.5)
                        .build())
                .build();
        for (String method : new String[] {"hybrid", "cpsat-circuit", "choco-successor"}) {
            System.out.println(method + ": "
                    + Changeover.solve(
                            instance, Options.builder().method(method).build()));
        }
    }
}
