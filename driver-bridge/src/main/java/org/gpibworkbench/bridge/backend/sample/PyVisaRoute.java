package org.gpibworkbench.bridge.backend.sample;

import java.util.Optional;
import org.gpibworkbench.bridge.format.text.CodeTemplate;

/**
 * A route that only pyvisa-py, PyVISA's pure Python library, can take.
 *
 * @param program the Python program to use in place of the ordinary one, if VISA sees only the adapter
 */
public record PyVisaRoute(VisaRoute visa, Optional<Program> program) {
    /**
     * A Python program that drives an adapter with the adapter's own commands. It defines {@code write(session, data)}
     * and {@code print_reply(session)}, which the steps of the sample call.
     *
     * @param template the program, with this kind's own placeholders filled in; the generator fills in the same ones as
     *     in {@code python.outline}
     * @param session the name of the variable that holds the open resource
     */
    public record Program(CodeTemplate template, String session) {}
}
