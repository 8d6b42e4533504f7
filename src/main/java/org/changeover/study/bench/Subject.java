package org.changeover.study.bench;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Supplier;
import org.changeover.model.Instance;

/** An instance of a suite. {@code recipe} says exactly what it is, and changes whenever the instance does. */
public record Subject(
        String name,
        String group,
        String recipe,
        Supplier<Instance> instance,
        Optional<BigDecimal> lower,
        Optional<BigDecimal> upper,
        String source) {}
