package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The type of a property and the values that it accepts. A property without a type accepts any value unchanged. */
record PropertySpecs(Optional<Type> type, Optional<Object> min, Optional<Object> max, List<Object> valid) {
    static final PropertySpecs NONE =
            new PropertySpecs(Optional.empty(), Optional.empty(), Optional.empty(), List.of());

    static PropertySpecs read(BenchNode specs) throws GpibException {
        if (specs.isEmpty() && !specs.isText()) {
            return NONE;
        }
        BenchNode named = specs.get("type");
        Type type = switch (named.text()) {
            case "int" -> Type.INT;
            case "float" -> Type.FLOAT;
            case "str" -> Type.STR;
            default -> throw named.problem("This type is not known.", "Use int, float or str.");
        };
        List<Object> valid = new ArrayList<>();
        for (String text : specs.textsAt("valid")) {
            valid.add(type.require(text, specs.get("valid")));
        }
        return new PropertySpecs(
                Optional.of(type),
                specs.read("min", min -> type.require(min.text(), min)),
                specs.read("max", max -> type.require(max.text(), max)),
                valid);
    }

    /** Returns the value to store, or empty if it is rejected. */
    Optional<Object> accept(Object offered) throws FormatException {
        if (type.isEmpty()) {
            return Optional.of(offered);
        } else if (type.get() != Type.STR && (offered instanceof List || offered instanceof Map)) {
            throw new FormatException("A property that is a number needs a setter with exactly one unnamed field.");
        }
        return type.get()
                .convert(offered)
                .filter(value -> min.filter(lower -> isBelow(value, lower)).isEmpty())
                .filter(value -> max.filter(upper -> isBelow(upper, value)).isEmpty())
                .filter(value -> valid.isEmpty() || valid.stream().anyMatch(one -> isSame(one, value)));
    }

    /** Compares floats as primitives, so that NaN is within any limits and equal to nothing, and -0.0 equals 0.0. */
    private static boolean isBelow(Object a, Object b) {
        if (a instanceof Double x && b instanceof Double y) {
            return x < y;
        }
        return (a instanceof BigInteger x && b instanceof BigInteger y)
                ? x.compareTo(y) < 0
                : a.toString().compareTo(b.toString()) < 0;
    }

    private static boolean isSame(Object a, Object b) {
        return (a instanceof Double x && b instanceof Double y) ? x.doubleValue() == y.doubleValue() : a.equals(b);
    }

    enum Type {
        INT,
        FLOAT,
        STR;

        Optional<Object> convert(Object value) {
            Optional<?> converted = switch (this) {
                case STR -> Optional.of(PythonValues.str(value));
                case FLOAT -> PythonValues.parseFloat(PythonValues.str(value));
                case INT ->
                    (value instanceof Double real && Double.isFinite(real))
                            ? Optional.of(new BigDecimal(real).toBigInteger())
                            : PythonValues.parseInt(PythonValues.str(value));
            };
            return converted.map(Object.class::cast);
        }

        Object require(String text, BenchNode where) throws GpibException {
            return convert(text)
                    .orElseThrow(() -> where.problem(
                            "\"" + text + "\" is not of the type " + name().toLowerCase(Locale.ROOT) + ".",
                            "Correct the value or the type."));
        }
    }
}
