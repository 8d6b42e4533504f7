package org.changeover.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.changeover.Changeover;
import org.changeover.check.Verdict;
import org.changeover.io.Input;
import org.changeover.io.file.OutputFile;
import org.changeover.io.file.Source;
import org.changeover.io.table.plan.PlanReader;
import org.changeover.io.table.plan.Times;
import org.changeover.model.Result;
import org.changeover.report.Text;
import org.changeover.report.gantt.Gantt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that read a plan and draw one. */
final class PlanFlags {
    @Option(names = "--gantt", paramLabel = "FILE", description = "Draw the schedule, as .svg or as one .html page.")
    @Nullable
    Path gantt;

    @Option(
            names = "--follow",
            paramLabel = "rows|starts",
            description = "What orders a plan that is read. Default: the rows if they were moved, else the starts.")
    PlanReader.@Nullable Follow follow;

    @Option(
            names = "--trust",
            paramLabel = "numbers|dates",
            description =
                    "Which columns of a plan count where \"start\" and \"starts at\" disagree. Default: the edited one.")
    PlanReader.@Nullable Trust trust;

    void requireWritable(List<Path> others) {
        if (gantt != null) {
            Gantt.requireKnownExtension(gantt);
            OutputFile.requireWritable(gantt, others);
        }
    }

    /** Unless {@code strict}, an edit that cannot be read is a note and no error. */
    Result read(Path plan, Input input, InputFlags flags, boolean strict, PrintWriter err) {
        return read(
                plan,
                input,
                flags,
                new PlanReader.Settings(Optional.ofNullable(follow), Optional.ofNullable(trust), strict),
                err);
    }

    /** What has happened goes by the starts, and by their dates, which still hold if the origin has moved. */
    Result readAsCarriedOut(Path plan, Input input, InputFlags flags, PrintWriter err) {
        Optional<PlanReader.Trust> trusted =
                Optional.ofNullable(trust).or(() -> input.clock().origin().map(origin -> PlanReader.Trust.DATES));
        return read(
                plan,
                input,
                flags,
                new PlanReader.Settings(
                        Optional.of(follow == null ? PlanReader.Follow.STARTS : follow), trusted, false),
                err);
    }

    private static Result read(
            Path plan, Input input, InputFlags flags, PlanReader.Settings settings, PrintWriter err) {
        PlanReader.Read read = PlanReader.read(Source.of(plan), input, flags.options(), settings);
        read.notes().forEach(note -> err.println("note: " + Text.printable(note)));
        err.flush();
        return read.result();
    }

    void draw(Input input, Times times, Result result, PrintWriter err) {
        if (gantt == null) {
            return;
        }
        Verdict verdict = Changeover.check(input.instance(), result);
        if (verdict.feasible()) {
            new Gantt(input, times, result, verdict).write(gantt);
        } else {
            err.println(Text.printable(gantt + " was not written, as there is no feasible schedule"));
        }
    }
}
