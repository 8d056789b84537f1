package org.gpibworkbench.bridge.format.hpgl;

import java.util.Locale;
import org.gpibworkbench.bridge.format.drawing.Extent;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * An output instruction, such as OP or OS. The instrument stops plotting until it has the answer.
 *
 * @param answer what a 7470A plotter would say, without a terminator
 */
public record PlotterQuery(String instruction, String answer) {
    /** Returns the bytes to send to the instrument, with EOI on the last. */
    public Bytes reply() {
        return Bytes.latin1(answer + "\r\n");
    }

    /** Returns whether this asks for P1 and P2, and the plot has not moved them from where the plotter has them. */
    public boolean isAnsweredWithDefaultPaper() {
        Extent paper = PlotterScale.DEFAULT_FRAME;
        return instruction.equals("OP")
                && answer.equals(String.format(
                        Locale.ROOT, "%.0f,%.0f,%.0f,%.0f", paper.left(), paper.bottom(), paper.right(), paper.top()));
    }
}
