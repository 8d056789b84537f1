package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreenRecipesTest {
    private ScreenRecipes recipes;

    @BeforeEach
    void locate(@TempDir Path folder) {
        recipes = new ScreenRecipes(new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HEWLETT PACKARD,8753D,0,6.14                    | hp-8753
            HP8510C.07.14:  Aug 26  1998                    | hp-8510
            HP8563E,001,006                                 | hp-856x
            HEWLETT-PACKARD,54600B,0,A.02.05                | hp-5460x
            HEWLETT-PACKARD,54542A,3207A00101,03.00         | hp-545xx
            AGILENT TECHNOLOGIES,54641D,MY40000001,A.02.30  | agilent-5462x
            KEYSIGHT TECHNOLOGIES,DSO-X 3034A,MY1,02.41     | agilent-x-series
            Agilent Technologies, E4440A, US1, A.11.21      | agilent-psa
            Hewlett-Packard, E4407B, US1, A.14.01           | agilent-esa
            ID TEK/2430A,V81.1,"20-JAN-87"                  | tek-2430
            ID TEK/494P,V81.1,FV2.2                         | tek-49x
            TEKTRONIX,TDS 3054,0,CF:91.1CT FV:v3.41         | tek-tds3000
            TEKTRONIX,TDS 340A,0,CF:91.1CT FV:v1.05         | tek-tds
            TEKTRONIX,MSO54,C1,CF:91.1CT FV:1.8             | tek-5-series
            TEKTRONIX,MSO4104,C1,CF:91.1CT FV:v2.68         | tek-dpo
            *IDN LECROY,9354AM,935401,08.1.0                | lecroy
            Rohde&Schwarz,FSV-7,1307.9002K07/1,3.40         | rs-fsv
            RIGOL TECHNOLOGIES,DS1104Z,DS1ZA1,00.04.04      | rigol-ds1000z
            TEKTRONIX,TDS 3044B,0,CF:91.1CT FV:v3.41        | tek-tds3000
            HP8591E                                         | hp-856x
            HP8566B                                         | hp-856x
            ADVANTEST,R3267,0,K03                           | advantest-r3267
            Agilent Technologies,N9020A,MY1,A.14.16         | agilent-x-analyser
            AGILENT TECHNOLOGIES,MSO7104B,MY1,06.16         | agilent-6000
            HP85685A                                        |
            HP85645A                                        |
            RIGOL TECHNOLOGIES,MSO7054,DS7A1,00.01.01       |
            RIGOL TECHNOLOGIES,MSO8204,DS8A1,00.01.01       |
            Rigol Technologies,DS1052E,DS1EZ1,00.04.02      |
            ADVANTEST,R6243,R32670001,A01                   |
            ACME,PS-1,N90100042,1.0                         |
            ACME,PS-1,86140042B,1.0                         |
            ID TEK/492P,V81.1,FV1.2                         |
            HEWLETT-PACKARD,34401A,0,11-5-2                 |
            ACME,PS-1,8753,1.0                              |
            """)
    void choosesByIdentity(String reply, @Nullable String name) throws GpibException {
        Identity identity = Identification.ofReply(
                        reply.startsWith("HP") || reply.startsWith("ID") ? "ID?" : "*IDN?", Bytes.latin1(reply))
                .identity()
                .orElseThrow();

        assertThat(recipes.matching(identity).stream().map(ScreenRecipe::name).findFirst())
                .isEqualTo(Optional.ofNullable(name));
    }

    @Test
    void everyBuiltInRecipeCanBeSavedAsTheUsersOwn() throws GpibException {
        for (ScreenRecipe recipe : recipes.all()) {
            assertThat(recipes.parse(recipe.text()))
                    .usingRecursiveComparison()
                    .ignoringFields("isBuiltIn")
                    .isEqualTo(recipe);
        }
        assertThat(recipes.named("agilent-x-analyser").steps())
                .contains(new RecipeStep.Write(Bytes.latin1(":MMEM:DATA? 'D:\\GW{unique}.PNG'")));
    }

    @Test
    void savingKeepsTheRestOfTheFile() throws IOException, GpibException {
        Files.writeString(recipes.path(), """
                # Our recipes
                recipes:
                  # Bench 3
                  tek-tds:
                    steps:
                      - write: OLD
                  # Bench 4
                  other:
                    steps:
                      - write: PLOT # the only way
                """.replace("\n", "\r\n"));

        recipes.save("tek-tds:\n  steps:\n    - write: NEW # since May");
        recipes.save(recipes.named("lecroy").text());

        assertThat(recipes.path())
                .content()
                .contains("# Our recipes\r\n", "# Bench 3", "# Bench 4", "PLOT # the only way", "NEW # since May");
        assertThat(recipes.all())
                .filteredOn(recipe -> !recipe.isBuiltIn())
                .extracting(ScreenRecipe::name)
                .containsExactly("tek-tds", "other", "lecroy");
        assertThat(recipes.named("TEK-TDS").commands()).startsWith("NEW");

        recipes.remove("tek-tds");
        assertThat(recipes.named("tek-tds").isBuiltIn()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a: {steps: {write: X}, cleanup: {write: Y}}       | Did you mean
            a: {steps: [PLOT]}                                | not one step
            a: {steps: {write: X, wait: 1s}}                  | not one step
            a: {steps: [{write: X}, {wait: 5}]}               | with its unit
            a: {steps: [{query: 'X?'}]}                       | does not ask for a picture
            a: {steps: [{write: }]}                           | empty
            a: {steps: [{set: GRAT}, {write: X}]}             | a space and a value
            a: {steps: [{set: 'A 1;B 2'}, {write: X}]}        | a step for each setting
            a: {steps: {write: X}, clean-up: {set: A 1}}      | undone at once
            a: {steps: {write: 'C:\\q'}}                      | line 2
            a b: {steps: {write: X}}                          | cannot be the name
            a: {steps: {write: *RST}}                         | single quotes
            """)
    void aMistakeIsExplainedAndTheFileIsLeftAlone(String entry, String explanation) throws IOException {
        String text = "recipes:\n  " + entry + "\n";
        Files.writeString(recipes.path(), text);

        assertThatThrownBy(recipes::all).hasMessageContainingAll("recipes.yaml", "line 2", explanation);
        assertThatThrownBy(() -> recipes.save("b: {steps: {write: X}}")).hasMessageContaining("Nothing was saved");
        assertThat(recipes.path()).hasContent(text);
    }

    @Test
    void aFileThatHoldsOnlyADirectiveIsLeftAlone() throws IOException {
        Files.writeString(recipes.path(), "%recipes: none\n");

        assertThatThrownBy(() -> recipes.save("b: {steps: {write: X}}")).hasMessageContaining("Nothing was saved");
    }

    @Test
    void aFilePastALimitIsRefused() throws IOException {
        Map<String, String> files = Map.of(
                "#\n".repeat(5 << 20),
                "8 MB",
                "recipes: " + "[".repeat(100),
                "too complex",
                "version: 2",
                "newer GPIB Workbench");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(recipes.path(), file.getKey());

            assertThatThrownBy(recipes::all).hasMessageContaining(file.getValue());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            HARDCOPY:FORMAT | :HARDC:FORM THI                  | :HARDC:FORM THI
            HCSU            | HARDCOPY_SETUP DEV,EPSON,PORT,RS | HARDCOPY_SETUP DEV,EPSON,PORT,RS
            HCSU            | DEV,EPSON,FILE,"A B"             | HCSU DEV,EPSON,FILE,"A B"
            DEVICE          | DEVICE TYPE:THINKJET,GRAT:ON;    | DEVICE TYPE:THINKJET,GRAT:ON;
            MMEM:NAME       | 'what now?.png'                  | MMEM:NAME 'what now?.png'
            GRAT            | SYNTAX ERROR                     |
            GRAT            | GRAT?                            |
            """)
    void aSettingIsRestoredFromItsReply(String header, String reply, @Nullable String message) {
        var change = new RecipeStep.Change(header, Bytes.latin1("X"));

        assertThat(change.restoring(Bytes.latin1(reply + "\r\n")).map(Bytes::toLatin1))
                .isEqualTo(Optional.ofNullable(message));
    }
}
