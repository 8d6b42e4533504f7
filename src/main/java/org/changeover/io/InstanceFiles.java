package org.changeover.io;

import java.nio.file.Path;
import org.changeover.model.Instance;

/** Reads an instance in any format. */
public final class InstanceFiles {
    private InstanceFiles() {}

    public static Instance read(Path file) {
        return read(Source.of(file), ReadOptions.NONE);
    }

    /** Without a format, the content tells. */
    public static Instance read(Source source, ReadOptions options) {
        Format format = options.format().orElseGet(() -> Format.of(source));
        if (format != Format.CDD && (options.has("index") || options.has("due-factor"))) {
            throw source.error("--index and --due-factor are for cdd files, and this is " + format);
        }
        return switch (format) {
            case WTSDS -> WtsdsReader.read(source, options);
            case CDD -> CddReader.read(source, options);
            case JSON -> InstanceJsonReader.read(source, options);
            case TSPLIB -> TsplibReader.read(source, options);
            case JSPLIB -> JsplibReader.read(source, options);
            case BRUCKER_THIELE -> BruckerThieleReader.read(source, options);
        };
    }
}
