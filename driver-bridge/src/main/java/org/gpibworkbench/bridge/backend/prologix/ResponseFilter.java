package org.gpibworkbench.bridge.backend.prologix;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Extracts the responses from the output of an adapter in an unknown state. */
final class ResponseFilter {
    private static final int MAX_LINE_LENGTH = 256;
    /** An AR488 may be set to prompt, to echo, to report service requests, and to announce what it has done. */
    private static final Pattern NOISE =
            Pattern.compile("^.*>|\\+\\+[a-z]+|SRQ:\\d+,\\d+|AR488~RDY|(Read|Send)\\^OK", Pattern.DOTALL);

    private final StringBuilder partial = new StringBuilder();

    /**
     * Returns the lines that these bytes complete, except those that contain only noise. A long line loses its start.
     */
    List<Line> accept(Bytes arrived) {
        var lines = new ArrayList<Line>();
        for (int i = 0; i < arrived.length(); i++) {
            if (partial.length() == MAX_LINE_LENGTH) {
                partial.deleteCharAt(0);
            }
            partial.append((char) arrived.at(i));
            if (arrived.at(i) == '\n') {
                var answer = new PrologixResponse(NOISE.matcher(partial).replaceAll(""));
                if (!answer.isEmpty()) {
                    lines.add(new Line(Bytes.latin1(partial.toString()), answer));
                }
                partial.setLength(0);
            }
        }
        return lines;
    }

    /** A line exactly as it was received, and the response in it. */
    record Line(Bytes bytes, PrologixResponse answer) {}
}
