package org.gpibworkbench.bridge.config;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The {@code type} key of an interface. Its values depend on the list of types in use, so it is not a constant. */
public final class TypeField {
    static final String KEY = "type";

    private TypeField() {}

    /** Returns a field that accepts any of these types, by id or title. The list must not be empty. */
    public static Field<InterfaceType> among(List<? extends InterfaceType> types) {
        return create(types, () -> "Use " + listIds(types) + ".");
    }

    /** Lists the ids for a sentence, as in "native, vxi11 or simulator". */
    public static String listIds(List<? extends InterfaceType> types) {
        return types.stream()
                .map(InterfaceType::id)
                .collect(Collectors.joining(", "))
                .replaceFirst(", (?=[^,]*$)", " or ");
    }

    /** Returns the field of an existing interface, whose type cannot be changed. */
    static Field<InterfaceType> fixedAt(InterfaceType type) {
        return create(List.of(type), () -> SettingsForm.FIXED_TYPE);
    }

    private static Field<InterfaceType> create(List<? extends InterfaceType> types, Supplier<String> remedy) {
        ValueFormat<InterfaceType> format = ValueFormat.<InterfaceType>typed(
                        text -> types.stream()
                                .filter(type -> type.id().equals(ValueFormats.fold(text))
                                        || type.title().equals(text))
                                .findFirst()
                                .orElseThrow(() -> GpibException.badInput("", remedy.get())),
                        InterfaceType::id)
                .labelled(InterfaceType::title)
                .entered(Field.Input.CHOICE, List.copyOf(types));
        return new Field<>(Field.Group.CONNECTION, KEY, "Type", format, types.get(0), "How the bus is reached.");
    }
}
