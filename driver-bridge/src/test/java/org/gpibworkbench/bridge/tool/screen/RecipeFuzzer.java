package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** A recipe file. Each recipe must read back from its own text, and saving another must leave the rest as they were. */
public final class RecipeFuzzer implements Fuzzer {
    @Override
    public List<Bytes> seeds() {
        return Fuzzer.texts("recipes: {a: {steps: {write: PLOT;}}}", """
                version: 1
                recipes:
                  # Bench 3
                  bench-analyser:
                    instruments: The analyser
                    identities: ['ACME,SA-2*0', 'HP856?E']
                    steps:
                      - set: HCOP:DEV:LANG PNG
                      - wait: 250ms
                      - query: '*OPC?'
                      - write: MMEM:DATA? 'GW{unique}.PNG'\\x0A
                    clean-up:
                      - write: MMEM:DEL 'GW{unique}.PNG'
                    prefix: SC0,5750,0,4212;
                    timeout: 30s
                    silence: 10s
                    note: It beeps.
                """);
    }

    @Override
    public boolean accepts(Bytes input, Path folder) throws IOException, GpibException {
        var recipes = new ScreenRecipes(new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL));
        Files.write(recipes.path(), input.toArray());
        List<ScreenRecipe> own;
        try {
            own = recipes.all().stream().filter(recipe -> !recipe.isBuiltIn()).toList();
        } catch (GpibException refusal) {
            return false;
        }
        for (ScreenRecipe recipe : own) {
            assertThat(recipes.parse(recipe.text())).isEqualTo(recipe);
        }
        ScreenRecipe added;
        try {
            added = recipes.save("added-by-the-fuzzer: {steps: {write: PLOT}}");
        } catch (GpibException refusal) {
            assertThat(recipes.path()).hasBinaryContent(input.toArray());
            return true;
        }
        assertThat(recipes.all()).contains(added).filteredOn(own::contains).isEqualTo(own);
        return true;
    }
}
