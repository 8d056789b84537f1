package org.gpibworkbench.app.help;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javafx.geometry.Orientation;
import javafx.scene.layout.Region;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.Node;

/**
 * Lays a table out as a browser does: each column gets its longest word, and the rest of the room goes to those with
 * most text. A grid pane would take as much from a short column as from a long one. A table with too many columns for
 * that is stacked, with each cell on a line of its own beside its column's name.
 */
final class TablePane extends Region {
    private static final int FEWEST_TO_STACK = 4;

    private final Grid wide;
    private final Grid stacked;

    TablePane(Node table, Function<Node, RichParagraph> draw) {
        List<List<Node>> source = Markdown.all(TableRow.class, table)
                .map(row -> Markdown.children(row).toList())
                .toList();
        List<Node> head = source.get(0);
        wide = new Grid(
                source.stream().map(row -> row.stream().map(draw).toList()).toList());
        wide.rows().get(0).forEach(cell -> cell.getStyleClass().add("head"));
        wide.rows().forEach(getChildren()::addAll);
        stacked = head.size() < FEWEST_TO_STACK || source.size() == 1 ? wide : stack(head, draw);
        getStyleClass().add("grid");
    }

    private Grid stack(List<Node> head, Function<Node, RichParagraph> draw) {
        List<List<RichParagraph>> pairs = new ArrayList<>();
        for (List<RichParagraph> row : wide.rows().subList(1, wide.rows().size())) {
            for (int column = 0; column < head.size(); column++) {
                RichParagraph name = draw.apply(head.get(column));
                name.getStyleClass().add(column == 0 ? "head" : "name");
                getChildren().add(name);
                pairs.add(List.of(name, row.get(column)));
            }
        }
        return new Grid(pairs);
    }

    @Override
    public Orientation getContentBias() {
        return Orientation.HORIZONTAL;
    }

    @Override
    protected double computeMinWidth(double height) {
        return 0;
    }

    @Override
    protected double computePrefWidth(double height) {
        return DoubleStream.of(wide.most()).sum();
    }

    @Override
    protected double computeMinHeight(double width) {
        return computePrefHeight(width);
    }

    @Override
    protected double computePrefHeight(double width) {
        double room = width < 0 ? computePrefWidth(-1) : width;
        Grid grid = gridFor(room);
        double[] columns = grid.columns(room);
        return grid.rows().stream().mapToDouble(row -> height(row, columns)).sum();
    }

    @Override
    protected void layoutChildren() {
        Grid grid = gridFor(getWidth());
        Set<RichParagraph> used = grid.rows().stream().flatMap(List::stream).collect(Collectors.toSet());
        getChildren().forEach(cell -> cell.setVisible(used.contains(cell)));
        double[] columns = grid.columns(getWidth());
        double y = 0;
        for (List<RichParagraph> row : grid.rows()) {
            double height = height(row, columns);
            double x = 0;
            for (int column = 0; column < columns.length; column++) {
                row.get(column).resizeRelocate(x, y, columns[column], height);
                x += columns[column];
            }
            y += height;
        }
    }

    private Grid gridFor(double room) {
        return DoubleStream.of(wide.least()).sum() <= room ? wide : stacked;
    }

    private double height(List<RichParagraph> row, double[] columns) {
        return snapSizeY(IntStream.range(0, columns.length)
                .mapToDouble(column -> row.get(column).prefHeight(columns[column]))
                .max()
                .orElseThrow());
    }

    /** One arrangement of the cells, and the widths of its columns. */
    private record Grid(List<List<RichParagraph>> rows) {
        double[] columns(double room) {
            double[] most = most();
            double[] least = least();
            double needed = DoubleStream.of(least).sum();
            double wanted = DoubleStream.of(most).sum();
            double share = wanted <= room ? 1 : (room - needed) / (wanted - needed);
            return IntStream.range(0, most.length)
                    .mapToDouble(column -> needed >= room
                            ? least[column] * room / needed
                            : least[column] + share * (most[column] - least[column]))
                    .map(Math::floor)
                    .toArray();
        }

        /** With no line wrapped. */
        double[] most() {
            return widest(cell -> cell.prefWidth(-1));
        }

        /** With no word broken. */
        double[] least() {
            return widest(cell -> Math.min(
                    cell.prefWidth(-1), cell.wordWidth() + cell.snappedLeftInset() + cell.snappedRightInset()));
        }

        private double[] widest(ToDoubleFunction<RichParagraph> measure) {
            return IntStream.range(0, rows.get(0).size())
                    .mapToDouble(column -> rows.stream()
                            .mapToDouble(row -> Math.ceil(measure.applyAsDouble(row.get(column))) + 1)
                            .max()
                            .orElseThrow())
                    .toArray();
        }
    }
}
