package org.changeover.hybrid;

import java.util.List;
import java.util.stream.Collectors;
import org.changeover.engine.enumerate.Enumeration;
import org.changeover.engine.local.LocalSearch;
import org.changeover.engine.sgs.Sgs;
import org.changeover.formulation.cpsat.CpSatCircuit;
import org.changeover.formulation.cpsat.CpSatPairwise;
import org.changeover.model.InputException;
import org.changeover.solve.Method;
import org.changeover.solve.core.Algorithm;
import org.changeover.solve.core.Runner;

/** The built-in methods. */
public final class Catalog {
    private static final List<Algorithm> ALL = List.of(
            new Hybrid(),
            new Enumeration(),
            new Sgs(),
            new LocalSearch(),
            new WarmStarted(new CpSatCircuit()),
            new WarmStarted(new CpSatPairwise()));

    private Catalog() {}

    public static List<Algorithm> all() {
        return ALL;
    }

    public static Algorithm named(String name) {
        return ALL.stream()
                .filter(algorithm -> algorithm.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("unknown method \"%s\"; the methods are %s"
                        .formatted(name, ALL.stream().map(Algorithm::name).collect(Collectors.joining(", ")))));
    }

    /** The named method, with its results checked. */
    public static Method method(String name) {
        return new Runner(named(name));
    }
}
