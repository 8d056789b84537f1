package org.gpibworkbench.app.plot;

import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.Polygon;

/** The marker shapes, which distinguish lines without relying on colour. */
enum Marker {
    CIRCLE(16, 0, 4),
    SQUARE(4, 45, 5),
    TRIANGLE(3, -90, 6),
    DIAMOND(4, 0, 5.5),
    WEDGE(3, 90, 6);

    private final int corners;
    private final double firstAngle;
    private final double radius;

    Marker(int corners, double degrees, double radius) {
        this.corners = corners;
        this.firstAngle = Math.toRadians(degrees);
        this.radius = radius;
    }

    static Marker of(int index) {
        return values()[index % values().length];
    }

    Polygon shape() {
        var shape = new Polygon();
        IntStream.range(0, corners).forEach(corner -> shape.getPoints().addAll(dx(corner), dy(corner)));
        return shape;
    }

    void draw(GraphicsContext graphics, double x, double y) {
        graphics.beginPath();
        IntStream.range(0, corners).forEach(corner -> graphics.lineTo(x + dx(corner), y + dy(corner)));
        graphics.fill();
    }

    private double dx(int corner) {
        return radius * Math.cos(angle(corner));
    }

    private double dy(int corner) {
        return radius * Math.sin(angle(corner));
    }

    private double angle(int corner) {
        return firstAngle + 2 * Math.PI * corner / corners;
    }
}
