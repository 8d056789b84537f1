package org.gpibworkbench.app.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipe;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "recipes", description = "List the recipes that capture uses, or show one's commands.")
final class RecipesCommand implements Subcommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "The recipe to show.")
    private Optional<String> name = Optional.empty();

    @Option(names = "--yaml", description = "Print in the form of your own recipe file, to copy and edit.")
    private boolean yaml;

    @Override
    public void run(CommandContext context) throws GpibException {
        CliConsole console = context.console();
        var recipes = new ScreenRecipes(context.workbench().file());
        List<ScreenRecipe> chosen = name.isPresent() ? List.of(recipes.named(name.get())) : recipes.all();
        if (yaml) {
            console.document("version: 1\nrecipes:\n");
            chosen.forEach(recipe -> console.document(recipe.text().indent(2)));
        } else if (name.isPresent()) {
            console.print(chosen.get(0).title());
            details(chosen.get(0)).forEach(console::print);
        } else {
            int width = chosen.stream()
                    .mapToInt(recipe -> recipe.name().length())
                    .max()
                    .orElse(0);
            for (ScreenRecipe recipe : chosen) {
                String origin = recipe.isBuiltIn() ? "built-in" : "your own";
                String padding = " ".repeat(width - recipe.name().length());
                console.print(String.join("  ", recipe.name() + padding, origin, recipe.instruments())
                        .stripTrailing());
            }
            console.note("The built-in recipes are not tested on real hardware.");
        }
        if (yaml || name.isEmpty()) {
            console.note("Your own recipes go in " + recipes.path());
        }
    }

    /** Returns a recipe's commands, followed by what the user should know about it. */
    static List<String> details(ScreenRecipe recipe) {
        return Stream.concat(
                        recipe.commands().stream().map(command -> "  " + command),
                        Stream.of(recipe.note(), recipe.isBuiltIn() ? ScreenRecipe.UNTESTED : ""))
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
