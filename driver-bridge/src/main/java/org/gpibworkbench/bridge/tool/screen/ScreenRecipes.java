package org.gpibworkbench.bridge.tool.screen;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.EntriesFile;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The built-in recipes, and the user's own in {@code recipes.yaml} beside the configuration file. A user's recipe
 * replaces a built-in one of the same name. The file is read again for each call, so an edit takes effect at once.
 */
public final class ScreenRecipes {
    private static final String FILE_NAME = "recipes.yaml";
    private static final String KIND = "recipe file";
    private static final String SECTION = "recipes";
    private static final List<ScreenRecipe> BUILT_IN = readBuiltIn();

    private final EntriesFile<ScreenRecipe> file;

    public ScreenRecipes(ConfigFile configuration) {
        file = file(configuration.path().resolveSibling(FILE_NAME), false);
    }

    /** Returns the path of the user's file, which need not exist. */
    public Path path() {
        return file.path();
    }

    /** Returns the user's recipes, followed by the built-in ones that they do not replace. */
    public List<ScreenRecipe> all() throws GpibException {
        Map<String, ScreenRecipe> byName = new LinkedHashMap<>();
        Stream.concat(file.load().stream(), BUILT_IN.stream())
                .forEach(recipe -> byName.putIfAbsent(recipe.name().toLowerCase(Locale.ROOT), recipe));
        return List.copyOf(byName.values());
    }

    public Optional<ScreenRecipe> find(String name) throws GpibException {
        return all().stream()
                .filter(recipe -> recipe.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns a recipe, or throws an error that suggests the nearest name. */
    public ScreenRecipe named(String name) throws GpibException {
        List<String> names = all().stream().map(ScreenRecipe::name).toList();
        return find(name)
                .orElseThrow(() -> GpibException.badInput(
                        "There is no recipe named \"" + name + "\".",
                        NearestName.to(name, names)
                                .map(NearestName::suggestion)
                                .orElse("gpibctl recipes lists them.")));
    }

    /** Returns the recipes that are meant for an instrument, with the one to try first at the front. */
    public List<ScreenRecipe> matching(Identity identity) throws GpibException {
        return all().stream().filter(recipe -> recipe.matches(identity.text())).toList();
    }

    /** Reads a recipe in the form of {@link ScreenRecipe#text}, and saves nothing. An error gives the line's number. */
    public ScreenRecipe parse(String text) throws GpibException {
        try {
            return file.parseEntry(text);
        } catch (ConfigSyntaxException e) {
            throw e.in("The recipe");
        }
    }

    /** Adds a recipe to the user's file, or replaces the one of its name. The rest of the file keeps its content. */
    public ScreenRecipe save(String text) throws GpibException {
        ScreenRecipe recipe = parse(text);
        file.put(text);
        return recipe;
    }

    /** Removes a recipe from the user's file, which brings back any built-in one of that name. */
    public void remove(String name) throws GpibException {
        file.remove(name);
    }

    private static EntriesFile<ScreenRecipe> file(Path path, boolean isBuiltIn) {
        return new EntriesFile<>(path, KIND, SECTION, (name, keys) -> RecipeFormat.read(name, keys, isBuiltIn));
    }

    private static List<ScreenRecipe> readBuiltIn() {
        try (InputStream in = Objects.requireNonNull(ScreenRecipes.class.getResourceAsStream(FILE_NAME))) {
            return file(Path.of(FILE_NAME), true).parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException | ConfigSyntaxException e) {
            throw new IllegalStateException("The built-in recipes cannot be read", e);
        }
    }
}
