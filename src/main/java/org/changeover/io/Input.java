package org.changeover.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.changeover.io.file.Format;
import org.changeover.io.file.Names;
import org.changeover.io.file.ReadOptions;
import org.changeover.io.file.Source;
import org.changeover.io.file.Surrogates;
import org.changeover.io.table.TableReader;
import org.changeover.io.table.TableUse;
import org.changeover.io.table.grid.Clock;
import org.changeover.io.table.grid.Reading;
import org.changeover.io.table.orders.Details;
import org.changeover.model.Instance;
import org.changeover.model.ScheduledOperation;

/**
 * An instance from a file of any format, with what a plan for it needs besides.
 *
 * @param account for a table, a few lines on what was read
 */
public record Input(Instance instance, Clock clock, Details details, List<String> account, List<TableUse> tables) {
    public Input(Instance instance, Clock clock, Details details, List<String> account) {
        this(instance, clock, details, account, List.of());
    }

    /** The same input for a changed instance with the same operations. */
    public Input with(Instance changed) {
        return new Input(changed, clock, details, account, tables);
    }

    public static Input read(Path file) {
        return read(Source.of(file), ReadOptions.NONE);
    }

    public static Input read(Source source, ReadOptions options) {
        Format format = options.formatOf(source);
        Input input = parse(source, format, options);
        Surrogates.fault(input.instance).ifPresent(fault -> {
            throw source.error(fault);
        });
        return options.isOn("cycle") ? input.asWheel(source, format) : input;
    }

    private Input asWheel(Source source, Format format) {
        if (format == Format.TSPLIB) {
            throw source.error("--cycle is not for tsplib files, whose tour returns to its first node already");
        }
        Instance wheel = Wheel.close(instance, source);
        List<String> lines = new ArrayList<>(account);
        if (isTable()) {
            lines.add(
                    lines.size() - warnings().size(),
                    "cycle: the plan is one turn from %s, and ends with the changeover back to it; no initial setup or removal counts"
                            .formatted(Names.quote(Wheel.first(wheel))));
        }
        return new Input(wheel, clock, details, lines, tables);
    }

    private static Input parse(Source source, Format format, ReadOptions options) {
        if (format.isTable()) {
            TableReader.Contents tables = new TableReader(source, options).read(format);
            return new Input(tables.instance(), tables.clock(), tables.details(), tables.account(), tables.tables());
        }
        Clock clock = Clock.of(options, Optional.empty());
        return new Input(InstanceFiles.read(source, clock.withDueTime(options)), clock, Details.NONE, List.of());
    }

    /** The lines of the account that say where the problem may not be the one that was meant. */
    public List<String> warnings() {
        return account.stream().filter(line -> line.startsWith(Reading.WARNING)).toList();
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
