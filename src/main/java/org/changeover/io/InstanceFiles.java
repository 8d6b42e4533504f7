package org.changeover.io;

import java.nio.file.Path;
import org.changeover.model.Instance;
import org.jspecify.annotations.Nullable;

/** Reads an instance in any format. */
public final class InstanceFiles {
    private InstanceFiles() {}

    public static Instance read(Path file) {
        return read(Source.of(file), null, Overrides.NONE);
    }

    /** Without a format, the content tells. */
    public static Instance read(Source source, @Nullable Format format, Overrides overrides) {
        return switch (format == null ? Format.of(source) : format) {
            case JSON -> InstanceJsonReader.read(source, overrides);
            case JSPLIB -> JsplibReader.read(source, overrides);
            case BRUCKER_THIELE -> BruckerThieleReader.read(source, overrides);
        };
    }
}
