package org.gpibworkbench.bridge.tool.codegen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** The sample for this module's own API. */
final class JavaSample {
    /** A class file allows a method 64 KB of code, and a step takes ten bytes. */
    private static final int STEPS_IN_A_METHOD = 2_000;

    /** It allows a constant 64 KB too, and a character takes up to two bytes. */
    private static final int CHARACTERS_IN_A_LITERAL = 30_000;

    private JavaSample() {}

    static String of(SampleContext subject) {
        MessageSettings settings = subject.settings();
        List<String> steps = subject.steps().stream().map(JavaSample::statement).toList();
        List<String> parts = new ArrayList<>();
        return subject.outline("java.outline")
                .list(
                        "about",
                        subject.about().stream().map(CodeLiterals::javaComment).toList())
                .value(
                        "configuration",
                        CodeLiterals.java(subject.configuration().toString()))
                .value("resource", subject.target().resource())
                .value("timeout", settings.timeout().name())
                .value("termination", settings.termination().name())
                .value("eos", expression(settings.eos()))
                .value("eoi", settings.eoi())
                .list("steps", steps.size() <= STEPS_IN_A_METHOD ? steps : moveInto(parts, steps))
                .list("parts", parts)
                .fill();
    }

    private static String statement(SampleStep step) {
        return step.message()
                .map(JavaSample::literal)
                .map(message ->
                        (step.reads() ? "print(instrument.query(%s));" : "instrument.write(%s);").formatted(message))
                .orElse("print(instrument.read());");
    }

    private static String literal(Bytes message) {
        String text = message.toLatin1();
        if (text.length() <= CHARACTERS_IN_A_LITERAL) {
            return CodeLiterals.java(text);
        }
        return IntStream.iterate(0, from -> from < text.length(), from -> from + CHARACTERS_IN_A_LITERAL)
                .mapToObj(from -> text.substring(from, Math.min(text.length(), from + CHARACTERS_IN_A_LITERAL)))
                .map(CodeLiterals::java)
                .collect(Collectors.joining(", ", "String.join(\"\", ", ")"));
    }

    /** Adds methods that take the steps between them, and returns the calls to those. */
    private static List<String> moveInto(List<String> methods, List<String> steps) {
        List<String> calls = new ArrayList<>();
        for (int from = 0; from < steps.size(); from += STEPS_IN_A_METHOD) {
            String name = "part" + (calls.size() + 1);
            calls.add(name + "(instrument);");
            methods.add("");
            methods.add("private static void " + name + "(Instrument instrument) throws GpibException {");
            steps.stream().skip(from).limit(STEPS_IN_A_METHOD).forEach(step -> methods.add("    " + step));
            methods.add("}");
        }
        return calls;
    }

    private static String expression(Eos eos) {
        int value = eos.word() & Eos.BYTE;
        if (eos.equals(Eos.endingReadsAt(value))) {
            return "Eos.endingReadsAt(0x%02X)".formatted(value);
        }
        return (eos.word() & (Eos.REOS | Eos.XEOS)) == 0 ? "Eos.OFF" : "new Eos(0x%04X)".formatted(eos.word());
    }
}
