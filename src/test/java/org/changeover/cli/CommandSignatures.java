package org.changeover.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What scripts may rely on, a fact a line: the commands, their flags and values, and the methods with their parameters. */
final class CommandSignatures {
    private static final int MOST_ARGUMENTS_TRIED = 3;

    private CommandSignatures() {}

    public static void main(String[] args) throws IOException {
        Files.write(Path.of(args[0]), ofThisBuild());
    }

    static List<String> ofThisBuild() throws IOException {
        Set<String> facts = new TreeSet<>();
        addCommand(facts, Main.commandsFor().getCommandSpec());
        for (JsonNode method : Cli.run("methods", "--json").json().get("methods")) {
            String name = "method " + method.get("name").asText();
            facts.add(name + (method.get("exact").asBoolean() ? " is exact" : " is a heuristic"));
            for (JsonNode parameter : method.get("parameters")) {
                String setting = name + " takes -P " + parameter.get("name").asText() + "=";
                parameter.get("choices").forEach(choice -> facts.add(setting + choice.asText()));
                if (parameter.get("choices").isEmpty()) {
                    facts.add(setting + "N");
                    facts.add(setting + parameter.get("default").asText().replaceAll("^[0-9]+$", "N"));
                }
            }
        }
        return List.copyOf(facts);
    }

    private static void addCommand(Set<String> facts, CommandSpec command) {
        String name = command.qualifiedName();
        facts.add(name + " is a command");
        int least = 0;
        long most = 0;
        for (PositionalParamSpec argument : command.positionalParameters()) {
            least += argument.arity().min();
            most += argument.isMultiValue()
                    ? MOST_ARGUMENTS_TRIED
                    : argument.arity().max();
        }
        for (int count = least; count <= Math.min(most, MOST_ARGUMENTS_TRIED); count++) {
            facts.add(name + " takes " + count + " arguments");
        }
        for (OptionSpec option : command.options()) {
            for (String flag : option.names()) {
                forms(option).forEach(form -> facts.add(name + " takes " + flag + form));
            }
            if (option.required()) {
                facts.add(name + " requires " + option.longestName());
            }
        }
        command.subcommands().values().forEach(subcommand -> addCommand(facts, subcommand.getCommandSpec()));
    }

    private static List<String> forms(OptionSpec option) {
        List<String> forms = new ArrayList<>();
        if (option.arity().min() == 0) {
            forms.add("");
        }
        if (option.arity().max() > 0) {
            forms.add(" VALUE");
        }
        if (option.isMultiValue()) {
            forms.add(" more than once");
        }
        if (!option.splitRegex().isEmpty()) {
            forms.add(" VALUE" + option.splitRegex() + "VALUE");
        }
        if (option.completionCandidates() != null) {
            option.completionCandidates().forEach(value -> forms.add(" " + value));
        }
        return forms;
    }
}
