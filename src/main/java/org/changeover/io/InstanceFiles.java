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
        return switch (options.format().orElseGet(() -> Format.of(source))) {
            case JSON -> InstanceJsonReader.read(source, options);
            case TSPLIB -> TsplibReader.read(source, options);
case JSPLIB -> JsplibReader.read(source, options);
            case BRUCKER_THIELE -> BruckerThieleReader.read(source, options);
        };
    }
}
