package org.gpibworkbench.bridge.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.config.TypeField;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules that every provider in the list has to follow, including any that is added later. */
class InterfaceProvidersTest {
    static List<InterfaceProvider> providers() {
        return InterfaceProviders.ALL;
    }

    @Test
    void idsTitlesAndWizardRowsAreDistinct() {
        assertThat(providers()).extracting(InterfaceProvider::id).doesNotHaveDuplicates();
        assertThat(providers()).extracting(InterfaceProvider::title).doesNotHaveDuplicates();
        assertThat(providers())
                .flatExtracting(InterfaceProvider::variants)
                .extracting(InterfaceVariant::title)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("providers")
    void itsIdAndKeysCanBeWrittenInTheFile(InterfaceProvider provider) throws GpibException {
        SettingsForm form = SettingsForm.of(InterfaceConfig.of(new InterfaceName(0), provider));

        assertThat(TypeField.among(providers()).parse(provider.id())).isSameAs(provider);
        assertThat(form.fields())
                .extracting(Field::key)
                .doesNotHaveDuplicates()
                .allMatch(key -> key.matches("[a-z][a-z0-9-]*"));
        assertThat(form.fields()).containsAll(form.unavailable().keySet());
    }

    @ParameterizedTest
    @MethodSource("providers")
    void theWizardAsksForEveryConnectionFieldAndNoForeignOne(InterfaceProvider provider) {
        List<Field<?>> asked = provider.variants().stream()
                .flatMap(variant -> variant.fields().stream())
                .toList();

        assertThat(provider.variants())
                .isNotEmpty()
                .allMatch(variant -> variant.provider().equals(provider));
        assertThat(asked).containsAll(provider.connectionFields()).isSubsetOf(provider.fields());
    }
}
