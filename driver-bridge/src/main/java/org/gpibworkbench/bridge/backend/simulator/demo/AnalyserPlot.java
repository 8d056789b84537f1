package org.gpibworkbench.bridge.backend.simulator.demo;

import java.time.Duration;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.backend.simulator.demo.AnalyserScreen.Label;
import org.gpibworkbench.bridge.backend.simulator.demo.AnalyserScreen.Point;
import org.gpibworkbench.bridge.backend.simulator.demo.AnalyserScreen.Polyline;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * Writes the spectrum analyser's screen as HP-GL. The plot has no {@code SC} instruction: its coordinates are plotter
 * units, scaled to the corner points P1 and P2 that the plotter reports.
 */
final class AnalyserPlot {
    private static final int MAX_RECORD_BYTES = 80;
    private static final String ETX = "\u0003";
    private static final Pattern CORNERS =
            Pattern.compile(String.join(" *, *", Collections.nCopies(4, "(-?\\d{1,5})")));
    private static final Pattern STATUS = Pattern.compile("\\d{1,3}");

    private final Hardcopy hardcopy = new Hardcopy();
    private final StringBuilder record = new StringBuilder();
    private final AnalyserScreen screen;
    private final SpectrumAnalyser.Ending ending;
    private final Duration pause;

    // Until a plotter reports its corners, they are those of an HP 7470A.
    private Point p1 = new Point(250, 279);
    private Point p2 = new Point(10250, 7479);
    private int pen;
    private boolean dotted;

    private AnalyserPlot(AnalyserScreen screen, SpectrumAnalyser.Ending ending, Duration pause) {
        this.screen = screen;
        this.ending = ending;
        this.pause = pause;
    }

    /**
     * Starts a plot.
     *
     * @param withQueries whether to ask for the plotter's corners and status, which a talk-only instrument cannot do
     */
    static Hardcopy start(AnalyserScreen screen, SpectrumAnalyser.Ending ending, Duration pause, boolean withQueries) {
        var plot = new AnalyserPlot(screen, ending, pause);
        plot.hardcopy.addRecord(Bytes.latin1("IN;SP;"));
        if (withQueries) {
            plot.hardcopy.addQuery("OP;", plot::acceptCorners);
        } else {
            plot.drawScreen();
        }
        return plot.hardcopy;
    }

    private boolean acceptCorners(String answer) {
        Matcher corners = CORNERS.matcher(answer);
        if (!corners.matches()) {
            return false;
        }
        p1 = new Point(Integer.parseInt(corners.group(1)), Integer.parseInt(corners.group(2)));
        p2 = new Point(Integer.parseInt(corners.group(3)), Integer.parseInt(corners.group(4)));
        hardcopy.addQuery("OS;", STATUS.asMatchPredicate());
        drawScreen();
        return true;
    }

    private void drawScreen() {
        // A character's cell is 1.5 times its width, so this size gives the pitch of the screen's own font.
        write("SR1.25,2.5;");
        screen.graticule().forEach(this::drawLine);
        screen.labels().forEach(this::drawLabel);
        screen.trace().forEach(this::drawLine);
        write("PU;");
        endRecord();
        if (ending == SpectrumAnalyser.Ending.ENDLESS_FF) {
            hardcopy.addEndlessFiller();
        }
    }

    private void drawLine(Polyline line) {
        selectPen(line.pen());
        if (line.dotted() != dotted) {
            dotted = line.dotted();
            write(dotted ? "LT1,0.4;" : "LT;");
        }
        moveTo(line.points().get(0));
        write("PD;");
        line.points().stream().skip(1).forEach(point -> write("PA" + plotterUnits(point) + ";"));
    }

    private void drawLabel(Label label) {
        selectPen(label.pen());
        moveTo(label.origin());
        String instruction = "LB" + label.text() + ETX;
        int query = instruction.indexOf(";OP;");
        if (query < 0) {
            write(instruction);
            return;
        }
        // The pause comes where it is most misleading: the last bytes before it look like a query.
        int split = query + ";OP;".length();
        write(instruction.substring(0, split));
        endRecord();
        hardcopy.addPause(pause);
        write(instruction.substring(split));
    }

    private void selectPen(int number) {
        if (number != pen) {
            pen = number;
            write("PU;SP" + number + ";");
        }
    }

    private void moveTo(Point point) {
        write("PU;PA" + plotterUnits(point) + ";");
    }

    private String plotterUnits(Point point) {
        return Math.round(p1.x() + (p2.x() - p1.x()) * point.x() / AnalyserScreen.WIDTH) + ","
                + Math.round(p1.y() + (p2.y() - p1.y()) * point.y() / AnalyserScreen.HEIGHT);
    }

    private void write(String instructions) {
        if (record.length() + instructions.length() > MAX_RECORD_BYTES) {
            endRecord();
        }
        record.append(instructions);
    }

    private void endRecord() {
        hardcopy.addRecord(Bytes.latin1(record.toString()));
        record.setLength(0);
    }
}
