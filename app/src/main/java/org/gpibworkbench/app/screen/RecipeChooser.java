package org.gpibworkbench.app.screen;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.gpibworkbench.app.screen.RecipeOffer.Step;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.tool.screen.RecipeChoice;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipe;

/** Decides which recipe one instrument gets, and whether its commands have to be shown first. */
final class RecipeChooser {
    private final Set<Approval> approvals = new HashSet<>();
    private Optional<Saved> saved = Optional.empty();
    private Optional<String> picked = Optional.empty();

    /** Takes what the files now hold, which is empty if they cannot be read. */
    void follow(Optional<Saved> latest) {
        saved = latest;
    }

    /** Notes the name of the recipe that the user has chosen. An empty name leaves the choice to this class. */
    void pick(Optional<String> name) {
        picked = name;
    }

    /** Notes that the user has approved a recipe's commands. That holds until the window closes. */
    void approve(ScreenRecipe recipe, Optional<Identity> identity) {
        approvals.add(Approval.of(recipe, identity));
    }

    boolean isRemembered(ScreenRecipe recipe) {
        return saved.flatMap(Saved::remembered).equals(Optional.of(new RecipeChoice(recipe, true)));
    }

    /** Offers the user's choice, or else the remembered recipe, or else the first that matches the identity. */
    RecipeOffer offer(Optional<Identity> identity) {
        if (saved.isEmpty()) {
            return RecipeOffer.LOADING;
        }
        Predicate<ScreenRecipe> matches =
                recipe -> identity.filter(known -> recipe.matches(known.text())).isPresent();
        List<ScreenRecipe> recipes = saved.get().recipes().stream()
                .sorted(Comparator.comparing(recipe -> !matches.test(recipe)))
                .toList();
        Optional<ScreenRecipe> chosen = recipes.stream()
                .filter(recipe -> picked.filter(recipe.name()::equalsIgnoreCase).isPresent())
                .findFirst()
                .or(() -> saved.flatMap(Saved::remembered).map(RecipeChoice::recipe))
                .or(() -> recipes.stream().findFirst().filter(matches));
        Step step = chosen.map(recipe -> isApproved(recipe, identity) ? Step.READY : Step.REVIEW)
                .orElse(identity.isPresent() ? Step.NO_RECIPE : Step.IDENTIFY);
        return new RecipeOffer(step, recipes, chosen, identity);
    }

    /** A remembered recipe that does not suit the identity is shown again, since the instrument may have been swapped. */
    private boolean isApproved(ScreenRecipe recipe, Optional<Identity> identity) {
        return approvals.contains(Approval.of(recipe, identity))
                || (isRemembered(recipe) && !RecipeOffer.isMismatch(recipe, identity));
    }

    /** The recipes, and the one that the configuration remembers for the instrument. */
    record Saved(List<ScreenRecipe> recipes, Optional<RecipeChoice> remembered) {}

    /** Commands that the user has approved, and the identity if the user knew that they were not meant for it. */
    private record Approval(List<String> commands, Optional<Identity> despite) {
        static Approval of(ScreenRecipe recipe, Optional<Identity> identity) {
            return new Approval(recipe.commands(), identity.filter(any -> RecipeOffer.isMismatch(recipe, identity)));
        }
    }
}
