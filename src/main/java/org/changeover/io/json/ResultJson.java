package org.changeover.io.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.changeover.io.file.Source;
import org.changeover.io.file.Surrogates;
import org.changeover.model.Demand;
import org.changeover.model.Objective;
import org.changeover.model.Result;
import org.changeover.model.ScheduledOperation;
import org.changeover.model.Status;

/** Reads and writes a result of format 1. Unknown keys are skipped, since other programs add their own. */
public final class ResultJson {
    private ResultJson() {}

    public static Result read(Source source) {
        return JsonInput.read(source, ResultJson::result);
    }

    private static Result result(JsonInput json) throws IOException {
        Status status = null;
        Boolean hasSchedule = null;
        Pending<Result.Builder> result = new Pending<>();
        json.beginObject();
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            switch (json.isNull() ? "" : key) {
                case "format" -> json.requireKnownFormat();
                case "status" -> status = json.choice("status", Status.values());
                case "instance" -> result.set(Result.Builder::instance, json.string());
                case "method" -> result.set(Result.Builder::method, json.string());
                case "objective" -> result.set(Result.Builder::objective, json.exactNumber());
                case "bound" -> result.set(Result.Builder::bound, json.exactNumber());
                case "dueDate" -> result.set(Result.Builder::dueDate, json.number());
                case "seconds" ->
                    result.set(Result.Builder::seconds, json.exactNumber().doubleValue());
                case "foundBy" -> result.set(Result.Builder::foundBy, json.string());
                case "provedBy" -> result.set(Result.Builder::provedBy, json.string());
                case "certifiedBound" -> result.set(Result.Builder::certifiedBound, json.exactNumber());
                case "certified" -> result.set(Result.Builder::certified, json.truth());
                case "notes" -> json.list(JsonInput::string).forEach(note -> result.set(Result.Builder::note, note));
                case "statistics" -> result.set((builder, all) -> all.forEach(builder::statistic), statistics(json));
                case "terms" -> result.set((builder, all) -> all.forEach(builder::term), terms(json));
                case "conflict" -> result.set(Result.Builder::conflict, json.list(ResultJson::demand));
                case "schedule" -> {
                    hasSchedule = true;
                    json.list(ResultJson::row).forEach(row -> result.set(Result.Builder::row, row));
                }
                default -> json.skip();
            }
        }
        if (status == null) {
            json.required(hasSchedule, "schedule");
        }
        return result.applyTo(Result.builder(status == null ? Status.FEASIBLE : status))
                .build();
    }

    public static Map<String, BigDecimal> statistics(JsonInput json) throws IOException {
        Map<String, BigDecimal> statistics = new HashMap<>();
        json.beginObject();
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            statistics.put(key, json.exactNumber());
        }
        return statistics;
    }

    private static Map<Objective, BigDecimal> terms(JsonInput json) throws IOException {
        Map<Objective, BigDecimal> terms = new LinkedHashMap<>();
        json.beginObject();
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            terms.put(InstanceJsonReader.objectiveNamed(json, key), json.exactNumber());
        }
        return terms;
    }

    private static Demand demand(JsonInput json) throws IOException {
        String job = null;
        Integer operation = null;
        Demand.Key demanded = null;
        json.beginObject();
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            switch (json.isNull() ? "" : key) {
                case "job" -> job = json.string();
                case "operation" -> operation = json.integer();
                case "key" -> demanded = json.choice("key of a conflict", Demand.Key.values());
                default -> json.skip();
            }
        }
        return json.required(demanded, "key") == Demand.Key.DEADLINE && operation == null
                ? Demand.deadline(json.required(job, "job"))
                : Demand.on(
                        json.required(job, "job"),
                        json.required(operation, "operation"),
                        json.required(demanded, "key"));
    }

    private static ScheduledOperation row(JsonInput json) throws IOException {
        String job = null;
        Integer operation = null;
        BigDecimal start = null;
        Pending<ScheduledOperation.Builder> row = new Pending<>();
        json.beginObject();
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            switch (json.isNull() ? "" : key) {
                case "job" -> job = json.string();
                case "operation" -> operation = json.integer();
                case "start" -> start = json.number();
                case "machine" -> row.set(ScheduledOperation.Builder::machine, json.string());
                case "setup" -> row.set(ScheduledOperation.Builder::setup, json.number());
                case "end" -> row.set(ScheduledOperation.Builder::end, json.number());
                default -> json.skip();
            }
        }
        return row.applyTo(ScheduledOperation.builder(
                        json.required(job, "job"),
                        json.required(operation, "operation"),
                        json.required(start, "start")))
                .build();
    }

    /** Keys that a result has beyond its own. */
    public interface Extras {
        default void ofResult(JsonGenerator json) throws IOException {}

        default void ofRow(JsonGenerator json, ScheduledOperation row) throws IOException {}
    }

    public static void write(Result result, Writer out) throws IOException {
        write(result, new Extras() {}, out);
    }

    public static void write(Result result, Extras extras, Writer out) throws IOException {
        JsonOutput.requireNo(Surrogates.fault(result));
        JsonOutput.object(out, 2, json -> {
            json.writeNumberField("format", 1);
            writeSummary(json, result);
            writeTerms(json, result.terms());
            if (result.conflict().isPresent()) {
                JsonOutput.objects(json, "conflict", result.conflict().get(), demand -> writeDemand(json, demand));
            }
            JsonOutput.number(json, "dueDate", result.dueDate());
            JsonOutput.text(json, "foundBy", result.foundBy());
            JsonOutput.text(json, "provedBy", result.provedBy());
            JsonOutput.number(json, "certifiedBound", result.certifiedBound());
            if (result.certified() || result.certifiedBound().isPresent()) {
                json.writeBooleanField("certified", result.certified());
            }
            writeStatistics(json, result.statistics());
            if (!result.notes().isEmpty()) {
                JsonOutput.texts(json, "notes", result.notes());
            }
            extras.ofResult(json);
            JsonOutput.objects(json, "schedule", result.schedule(), row -> {
                writeRow(json, row);
                extras.ofRow(json, row);
            });
        });
    }

    /** The fields that every list of runs shares with a result. */
    public static void writeSummary(JsonGenerator json, Result result) throws IOException {
        json.writeStringField("instance", result.instance());
        json.writeStringField("method", result.method());
        json.writeStringField("status", result.status().toString());
        JsonOutput.number(json, "objective", result.objective());
        JsonOutput.number(json, "bound", result.bound());
        json.writeNumberField("seconds", JsonOutput.seconds(result.seconds()));
    }

    public static void writeStatistics(JsonGenerator json, Map<String, BigDecimal> statistics) throws IOException {
        if (!statistics.isEmpty()) {
            JsonOutput.numbers(json, "statistics", statistics);
        }
    }

    /** The value of each objective in a weighted sum; nothing if there are none. */
    public static void writeTerms(JsonGenerator json, Map<Objective, BigDecimal> terms) throws IOException {
        if (!terms.isEmpty()) {
            JsonOutput.numbers(json, "terms", terms);
        }
    }

    private static void writeDemand(JsonGenerator json, Demand demand) throws IOException {
        json.writeStringField("job", demand.job());
        if (demand.operation().isPresent()) {
            json.writeNumberField("operation", demand.operation().getAsInt());
        }
        json.writeStringField("key", demand.key().toString());
    }

    public static void writeRows(JsonGenerator json, String key, List<ScheduledOperation> rows) throws IOException {
        JsonOutput.objects(json, key, rows, row -> writeRow(json, row));
    }

    private static void writeRow(JsonGenerator json, ScheduledOperation row) throws IOException {
        json.writeStringField("job", row.job());
        json.writeNumberField("operation", row.operation());
        JsonOutput.text(json, "machine", row.machine());
        JsonOutput.number(json, "setup", row.setup());
        json.writeNumberField("start", row.start());
        JsonOutput.number(json, "end", row.end());
    }
}
