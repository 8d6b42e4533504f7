package org.changeover.hybrid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.changeover.engine.enumerate.Enumeration;
import org.changeover.engine.jobshop.JobShopBnb;
import org.changeover.engine.path.PathBnb;
import org.changeover.engine.twomachine.TwoMachineBnb;
import org.changeover.formulation.Formulation;
import org.changeover.formulation.choco.ChocoPairwise;
import org.changeover.formulation.choco.ChocoSuccessor;
import org.changeover.formulation.cpsat.CpSatCircuit;
import org.changeover.formulation.cpsat.CpSatPairwise;
import org.changeover.formulation.mip.MipArc;
import org.changeover.formulation.mip.MipColeman;
import org.changeover.formulation.mip.MipDisjunctive;
import org.changeover.formulation.mip.MipPositional;
import org.changeover.formulation.mip.MipSubtour;
import org.changeover.model.InputException;
import org.changeover.published.artigues.Sgs;
import org.changeover.published.rabadi.RabadiBnb;
import org.changeover.published.rabadi.RabadiSapt;
import org.changeover.published.sotskov.SotskovBnb;
import org.changeover.published.sotskov.SotskovHeur;
import org.changeover.published.sun.Sun;
import org.changeover.run.Algorithm;
import org.changeover.run.Runner;
import org.changeover.solve.Method;

/** The built-in methods. Each is made on request, so that a run loads no solver library that it does not use. */
public final class Catalog {
    private static final Map<String, Supplier<Algorithm>> METHODS = new LinkedHashMap<>();

    static {
        METHODS.put("hybrid", () -> new Hybrid());
        METHODS.put("enumerate", () -> new Enumeration());
        METHODS.put("sgs", () -> new Sgs());
        METHODS.put("local-search", () -> FirstSchedules.localSearch());
        METHODS.put("sun-ns", Sun::nearestSetup);
        METHODS.put("sun-lp", Sun::leastPenalty);
        METHODS.put("sun-sb-eodd", Sun::bottleneckByDueDate);
        METHODS.put("sun-sb-px", Sun::bottleneckWithExchange);
        METHODS.put("jobshop-bnb", () -> new WarmStarted(new JobShopBnb()));
        METHODS.put("sotskov-heur", () -> new SotskovHeur());
        METHODS.put("sotskov-bnb", () -> new SotskovBnb());
        METHODS.put("twomachine-bnb", () -> new TwoMachineBnb());
        METHODS.put("rabadi-sapt", () -> new RabadiSapt());
        METHODS.put("rabadi-bnb", () -> new RabadiBnb());
        METHODS.put("earlytardy-bnb", () -> FirstSchedules.earlyTardyBnb());
        METHODS.put("path-bnb", () -> new WarmStarted(new PathBnb()));
        METHODS.put("cpsat-circuit", () -> new WarmStarted(new CpSatCircuit()));
        METHODS.put("cpsat-pairwise", () -> new WarmStarted(new CpSatPairwise()));
        METHODS.put("choco-successor", () -> new WarmStarted(new ChocoSuccessor()));
        METHODS.put("choco-pairwise", () -> new WarmStarted(new ChocoPairwise()));
        METHODS.put("mip-arc", () -> new WarmStarted(new MipArc()));
        METHODS.put("mip-disjunctive", () -> new WarmStarted(new MipDisjunctive()));
        METHODS.put("mip-coleman", () -> new WarmStarted(new MipColeman()));
        METHODS.put("mip-positional", () -> new WarmStarted(new MipPositional()));
        METHODS.put("mip-subtour", () -> new WarmStarted(new MipSubtour()));
    }

    private Catalog() {}

    public static List<String> names() {
        return List.copyOf(METHODS.keySet());
    }

    public static List<Algorithm> all() {
        return METHODS.values().stream().map(Supplier::get).toList();
    }

    public static Algorithm named(String name) {
        Supplier<Algorithm> algorithm = METHODS.get(name);
        if (algorithm == null) {
            throw new InputException(
                    "unknown method \"%s\"; the methods are %s".formatted(name, String.join(", ", names())));
        }
        return algorithm.get();
    }

    /** The exact methods, without the hybrid, which is made of the others. Some of them share reasoning. */
    public static List<String> exactNames() {
        return all().stream()
                .filter(algorithm -> algorithm.about().exact() && !(algorithm instanceof Hybrid))
                .map(Algorithm::name)
                .toList();
    }

    public static List<String> formulationNames() {
        return names().stream().filter(name -> formulation(name).isPresent()).toList();
    }

    /** The named method's model, if it is one for a solver library. */
    public static Optional<Formulation> formulation(String name) {
        return named(name) instanceof WarmStarted warm && warm.exact() instanceof Formulation formulation
                ? Optional.of(formulation)
                : Optional.empty();
    }

    /** The named method, with its results checked. */
    public static Method method(String name) {
        return new Runner(named(name), ConflictNarrowing::explain);
    }
}
