package org.gpibworkbench.bridge.tool.screen;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.CRC32;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The recipe that is remembered for an instrument. It is saved as the recipe's name and a checksum of its commands, so
 * commands that an edit or an upgrade has changed are shown again before they are sent.
 *
 * @param isApproved whether the user has been shown the commands as they are now
 */
public record RecipeChoice(ScreenRecipe recipe, boolean isApproved) {
    /** Returns the choice that a saved value stands for. It is empty if there is none, or its recipe has gone. */
    static Optional<RecipeChoice> parse(String saved, ScreenRecipes recipes) throws GpibException {
        return recipes.find(saved.split("@", 2)[0].strip())
                .map(recipe -> new RecipeChoice(recipe, saved.equalsIgnoreCase(valueOf(recipe))));
    }

    static String valueOf(ScreenRecipe recipe) {
        var checksum = new CRC32();
        checksum.update(String.join("\n", recipe.commands()).getBytes(StandardCharsets.UTF_8));
        return String.format(Locale.ROOT, "%s@%08x", recipe.name(), checksum.getValue());
    }
}
