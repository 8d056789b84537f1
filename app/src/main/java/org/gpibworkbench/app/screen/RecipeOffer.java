package org.gpibworkbench.app.screen;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipe;

/**
 * The recipes that are offered for an instrument, and what has to happen before its screen can be captured.
 *
 * @param recipes every recipe, with those that match the identity first
 * @param recipe the one that Capture Screen would use
 */
record RecipeOffer(Step step, List<ScreenRecipe> recipes, Optional<ScreenRecipe> recipe, Optional<Identity> identity) {
    static final RecipeOffer LOADING = new RecipeOffer(Step.LOADING, List.of(), Optional.empty(), Optional.empty());

    /** Returns whether a recipe names other instruments than the one that has been identified. */
    static boolean isMismatch(ScreenRecipe recipe, Optional<Identity> identity) {
        return !recipe.identities().isEmpty()
                && identity.filter(known -> !recipe.matches(known.text())).isPresent();
    }

    /** Returns what the user should know before the recipe's commands are sent. It may be empty. */
    String caution() {
        return recipe.stream()
                .flatMap(chosen -> Stream.of(
                        isMismatch(chosen, identity)
                                ? "This recipe is meant for other instruments than " + instrumentName() + "."
                                : "",
                        chosen.isBuiltIn() ? ScreenRecipe.UNTESTED : "",
                        chosen.note()))
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    String instrumentName() {
        return identity.map(Identity::name).orElse("this instrument");
    }

    enum Step {
        /** The recipes have not been read yet, or cannot be read. */
        LOADING,
        /** No recipe has been chosen, and the identity is unknown. */
        IDENTIFY,
        /** No recipe matches the identity. */
        NO_RECIPE,
        /** The user has yet to approve the commands. */
        REVIEW,
        READY
    }
}
