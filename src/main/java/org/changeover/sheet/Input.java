package org.changeover.sheet;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changeover.io.Format;
import org.changeover.io.InstanceFiles;
import org.changeover.io.ReadOptions;
import org.changeover.io.Source;
import org.changeover.model.Decimals;
import org.changeover.model.InputException;
import org.changeover.model.Instance;
import org.changeover.model.ScheduledOperation;

/**
 * An instance from a file of any format, with what a plan for it needs besides.
 *
 * @param account for a table, a few lines on what was read
 *
 */
public record Input(Instance instance, Clock clock, Details details, List<String> account) {
    public static Input read(Path file) {
        return read(Source.of(file), ReadOptions.NONE);
    }

    public static Input read(Source source, ReadOptions options) {
        Format format = options.formatOf(source);
        if (format.isTable()) {
            return new TableReader(source, options).read(format);
        }
        Clock clock = Clock.of(options, Optional.empty());
        return new Input(InstanceFiles.read(source, withDueTime(options, clock)), clock, Details.NONE, List.of());
    }

    /** The options, with a {@code --due-date} on the calendar turned into a time. */
    static ReadOptions withDueTime(ReadOptions options, Clock clock) {
        return options.text("due-date")
                .filter(Dates::isDate)
                .map(text -> {
                    LocalDateTime due = Dates.ofFlag("due-date", text, options);
                    if (clock.origin().filter(zero -> !due.isBefore(zero)).isEmpty()) {
                        throw new InputException(
                                "--due-date is a calendar date, and needs an --origin that is no later");
                    }
                    return options.with("due-date", Decimals.text(Decimals.round(clock.timeOf(due), Decimals.PLACES)));
                })
                .orElse(options);
    }

    public boolean isTable() {
        return !account.isEmpty();
    }

    /** The operations in the order of the file, without times. */
    public List<ScheduledOperation> fileOrder() {
        return instance.jobs().stream()
                .flatMap(job -> IntStream.rangeClosed(1, job.operations().size())
                        .mapToObj(step ->
                                ScheduledOperation.builder(job.name(), step, 0).build()))
                .sorted(Comparator.comparingInt(row -> details.position(row.job(), row.operation())))
                .toList();
    }
}
