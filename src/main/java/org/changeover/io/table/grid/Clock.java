package org.changeover.io.table.grid;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.changeover.io.file.Names;
import org.changeover.io.file.ReadOptions;
import org.changeover.model.Decimals;
import org.changeover.model.InputException;

/**
 * What an instance's times mean: their unit and, where one is given, the calendar time of zero. Times are real elapsed
 * time. In a zone a day on which the clocks change has 23 or 25 hours; without one, every day has 24.
 */
public record Clock(Unit unit, Optional<LocalDateTime> origin, Optional<ZoneId> zone) {
    private static final DateTimeFormatter TO_THE_SECOND =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    /** About 30,000 years. */
    private static final BigDecimal MOST_SECONDS = BigDecimal.TEN.pow(12);

    public Clock(Unit unit, Optional<LocalDateTime> origin) {
        this(unit, origin, Optional.empty());
    }

    /** {@code stated} is the unit that a table's header gives. */
    public static Clock of(ReadOptions options, Optional<Unit> stated) {
        Optional<ZoneId> zone = options.text("time-zone").map(Clock::zoneNamed);
        return new Clock(
                options.choice("unit", Unit.values()).or(() -> stated).orElse(Unit.MINUTES),
                options.text("origin").map(text -> onTheWall("origin", text, options, zone)),
                zone);
    }

    private static ZoneId zoneNamed(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new InputException(
                    "--time-zone must name a zone such as Europe/Berlin, but is %s; the nearest is %s"
                            .formatted(Names.quote(name), Names.nearest(name, ZoneId.getAvailableZoneIds())),
                    e);
        }
    }

    /** A flag's date and time as the clocks of the zone show it. */
    private static LocalDateTime onTheWall(String flag, String text, ReadOptions options, Optional<ZoneId> zone) {
        LocalDateTime typed = Dates.ofFlag(flag, text, options);
        return zone.flatMap(here -> Dates.typed(text)
                        .flatMap(Dates::offset)
                        .map(offset ->
                                typed.atOffset(offset).atZoneSameInstant(here).toLocalDateTime()))
                .orElse(typed);
    }

    /** The calendar time, to the second; empty without an origin. */
    public Optional<LocalDateTime> at(BigDecimal time) {
        return zoned(time).map(ZonedDateTime::toLocalDateTime);
    }

    /** The same with its offset, which is 0 without a zone. */
    public Optional<ZonedDateTime> zoned(BigDecimal time) {
        BigDecimal seconds = time.multiply(unit.seconds)
                .min(MOST_SECONDS)
                .max(MOST_SECONDS.negate())
                .setScale(0, RoundingMode.HALF_UP);
        return origin.map(zero -> inZone(zero).plusSeconds(seconds.longValueExact()));
    }

    /** A time that the clocks skip is the moment at which they jump, so that a later time is never earlier. */
    private ZonedDateTime inZone(LocalDateTime moment) {
        ZoneId here = zone.orElse(ZoneOffset.UTC);
        ZoneOffsetTransition change = here.getRules().getTransition(moment);
        return change != null && change.isGap() ? change.getInstant().atZone(here) : moment.atZone(here);
    }

    /** The time since the origin, which must be given. Where the clocks show a time twice, it is the first. */
    public BigDecimal timeOf(LocalDateTime moment) {
        return zone.isPresent()
                ? timeOf(inZone(moment))
                : unit.convert(
                        BigDecimal.valueOf(moment.toEpochSecond(ZoneOffset.UTC)
                                - origin.orElseThrow().toEpochSecond(ZoneOffset.UTC)),
                        Unit.SECONDS);
    }

    /** The time since the origin of a moment that is known with its offset. */
    public BigDecimal timeOf(ZonedDateTime moment) {
        return unit.convert(
                BigDecimal.valueOf(
                        Duration.between(inZone(origin.orElseThrow()), moment).toSeconds()),
                Unit.SECONDS);
    }

    /** Every time at which the clocks show this: two in the hour that repeats when summer time ends, else one. */
    public List<BigDecimal> timesOf(LocalDateTime moment) {
        ZonedDateTime first = inZone(moment);
        ZonedDateTime last = first.withLaterOffsetAtOverlap();
        return first.equals(last) ? List.of(timeOf(first)) : List.of(timeOf(first), timeOf(last));
    }

    /** A time as people read it: on the calendar if there is an origin, with its offset if the clocks show it twice. */
    public String text(BigDecimal time) {
        return zoned(time)
                .map(moment -> text(moment.toLocalDateTime())
                        + (moment.withEarlierOffsetAtOverlap().equals(moment.withLaterOffsetAtOverlap())
                                ? ""
                                : moment.getOffset()))
                .orElseGet(() -> Decimals.text(time));
    }

    public static String text(LocalDateTime moment) {
        String text = TO_THE_SECOND.format(moment.plusNanos(500_000_000));
        return text.endsWith(":00") ? text.substring(0, text.length() - 3) : text;
    }

    /** The options, with a {@code --due-date} on the calendar turned into a time. */
    public ReadOptions withDueTime(ReadOptions options) {
        return options.text("due-date")
                .filter(Dates::isDate)
                .map(text -> {
                    LocalDateTime due = onTheWall("due-date", text, options, zone)
                            .plusDays(!Dates.hasTime(text) && Dates.meanTheirEnd(options) ? 1 : 0);
                    if (origin().filter(zero -> !due.isBefore(zero)).isEmpty()) {
                        throw new InputException(
                                "--due-date is a calendar date, and needs an --origin that is no later");
                    }
                    return options.with("due-date", Decimals.text(Decimals.round(timeOf(due), Decimals.PLACES)));
                })
                .orElse(options);
    }

    /** A flag's moment, as a number of the plan's units or on the calendar. A date alone means its start. */
    public BigDecimal moment(String flag, String text, ReadOptions options) {
        if (text.matches("\\d{1,18}(\\.\\d{1,6})?")) {
            return new BigDecimal(text);
        }
        if (!Dates.isDate(text)) {
            throw new InputException(
                    "--" + flag + " must be a number, not negative, or a date and time, but is " + Names.quote(text));
        }
        LocalDateTime moment = onTheWall(flag, text, options, zone);
        if (origin.filter(zero -> !moment.isBefore(zero)).isEmpty()) {
            throw new InputException("--" + flag + " is a calendar date, and needs an --origin that is no later");
        }
        return Decimals.round(timeOf(moment), Decimals.PLACES);
    }
}
