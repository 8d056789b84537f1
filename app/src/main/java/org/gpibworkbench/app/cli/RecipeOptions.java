package org.gpibworkbench.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.tool.screen.RecipeChoice;
import org.gpibworkbench.bridge.tool.screen.ScreenCapture;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipe;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipes;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How capture decides which commands to send, and shows them before it first sends them. */
final class RecipeOptions {
    @Option(
            names = "--recipe",
            paramLabel = "NAME",
            description = "Use this recipe, and remember it for the instrument. gpibctl recipes lists them."
                    + " Default: the remembered one, or else the one that matches the instrument's identity.")
    private Optional<String> name = Optional.empty();

    @Option(
            names = "--send",
            paramLabel = "TEXT",
            arity = "1..*",
            description = "Send these messages instead of a recipe. The last one asks for the picture.")
    private List<String> messages = new ArrayList<>();

    @Option(
            names = {"-y", "--yes"},
            description = "Show a recipe's commands, but do not wait for confirmation on a terminal.")
    private boolean isConfirmed;

    @Mixin
    private LiteralOption literal;

    /** Returns whether a recipe or a message is named. */
    boolean isGiven() {
        return name.isPresent() || !messages.isEmpty();
    }

    /** Returns what to send. A recipe that is new to the instrument is shown first, and a user must confirm it. */
    ScreenRecipe choose(ScreenCapture capture, Resource resource, CommandContext context) throws GpibException {
        if (!messages.isEmpty()) {
            return typed(context.console());
        }
        var recipes = new ScreenRecipes(context.workbench().file());
        Optional<ScreenRecipe> known = name.isPresent()
                ? Optional.of(recipes.named(name.get()))
                : capture.remembered().map(RecipeChoice::recipe);
        ScreenRecipe recipe = known.isPresent() ? known.get() : byIdentity(capture, resource, recipes, context);
        if (!capture.isApproved(recipe)) {
            context.console().note("The recipe " + recipe.title() + " sends these commands to " + resource + ":");
            RecipesCommand.details(recipe).forEach(context.console()::note);
            confirm("Send them?", context);
        }
        return recipe;
    }

    /** Remembers a recipe that has brought a picture. The picture is still good if that cannot be saved. */
    void remember(ScreenRecipe recipe, ScreenCapture capture, CliConsole console) {
        try {
            if (messages.isEmpty() && !capture.isApproved(recipe)) {
                capture.remember(recipe);
            }
        } catch (GpibException e) {
            console.warn(new Problem(
                    "The recipe was not remembered.",
                    e.problem().what(),
                    "Add --recipe " + recipe.name() + " next time."));
        }
    }

    private ScreenRecipe typed(CliConsole console) throws GpibException {
        if (name.isPresent()) {
            throw GpibException.badInput("--recipe and --send cannot be used together.", "Give one of them.");
        }
        List<Bytes> parsed = new ArrayList<>();
        for (String message : messages) {
            if (message.isEmpty()) {
                throw GpibException.badInput(
                        "A message of --send is empty.", "Give the command that asks for the picture.");
            }
            parsed.add(literal.parse(message, console));
        }
        return ScreenRecipe.sending(parsed);
    }

    private ScreenRecipe byIdentity(
            ScreenCapture capture, Resource resource, ScreenRecipes recipes, CommandContext context)
            throws GpibException {
        String remedy = "Name one with --recipe, or give the command with --send. gpibctl recipes lists the recipes."
                + " An instrument that plots only from its front panel needs --listen.";
        List<String> queries = capture.identityQueries();
        if (queries.isEmpty()) {
            throw GpibException.badInput(new Problem(
                    "No recipe can be chosen for " + resource + ".", "Its identify setting is never.", remedy));
        }
        context.console()
                .note("To choose a recipe, " + resource + " is asked for its identity ("
                        + String.join(", then if need be ", queries)
                        + "). Old instruments may take those letters as commands, which --recipe avoids.");
        confirm("Ask it?", context);
        Identification answer = capture.identify(context.cancellation());
        if (answer.problem().isPresent()) {
            throw GpibException.failure(answer.problem().get());
        }
        Optional<Identity> identity = answer.identity();
        List<ScreenRecipe> matching = identity.isPresent() ? recipes.matching(identity.get()) : List.of();
        if (matching.isEmpty()) {
            String why = identity.map(known -> "None matches its identity, \"" + known.text() + "\".")
                    .orElse("It did not give its identity.");
            throw GpibException.failure(new Problem("No recipe can be chosen for " + resource + ".", why, remedy));
        } else if (matching.size() > 1) {
            context.console()
                    .note("Other recipes for it: "
                            + matching.stream().skip(1).map(ScreenRecipe::name).collect(Collectors.joining(", ")));
        }
        return matching.get(0);
    }

    /** Asks a person, if there is one. A script has given its consent by running the command. */
    private void confirm(String question, CommandContext context) throws GpibException {
        if (!isConfirmed
                && context.console().hasUser()
                && !context.console().confirm(question, context.cancellation())) {
            throw GpibException.failure(
                    new Problem("The screen was not captured.", "", "Choose other commands with --recipe or --send."));
        }
    }
}
