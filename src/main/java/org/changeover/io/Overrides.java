package org.changeover.io;

import java.math.BigDecimal;
import org.changeover.model.Instance;
import org.changeover.model.Objective;
import org.changeover.model.SetupMode;
import org.jspecify.annotations.Nullable;

/** What the command line sets in place of a file's own values. */
public record Overrides(
        @Nullable Objective objective,
        @Nullable SetupMode setupMode,
        @Nullable BigDecimal dueDate) {
    public static final Overrides NONE = new Overrides(null, null, null);

    Instance build(Instance.Builder instance) {
        if (objective != null) {
            instance.objective(objective);
        }
        if (setupMode != null) {
            instance.setupMode(setupMode);
        }
        if (dueDate != null) {
            instance.dueDate(dueDate);
        }
        return instance.build();
    }
}
