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
 * Lays out a table as a browser does: each column is at least as wide as its longest word, and the remaining width goes
 * to the columns with the most text. A GridPane would shrink short columns as much as long ones. If the columns do not
 * fit, the table is stacked, with each cell on its own line beside its column's name.
 */
final class TablePane extends Region {
    private static final int MIN_COLUMNS_TO_STACK = 4;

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
        stacked = head.size() < MIN_COLUMNS_TO_STACK || source.size() == 1 ? wide : stack(head, draw);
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
        return DoubleStream.of(wide.maxWidths()).sum();
    }

    @Override
    protected double computeMinHeight(double width) {
        return computePrefHeight(width);
    }

    @Override
    protected double computePrefHeight(double width) {
        double available = width < 0 ? computePrefWidth(-1) : width;
        Grid grid = gridFor(available);
        double[] columns = grid.columns(available);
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

    private Grid gridFor(double available) {
        return DoubleStream.of(wide.minWidths()).sum() <= available ? wide : stacked;
    }

    private double height(List<RichParagraph> row, double[] columns) {
        return snapSizeY(IntStream.range(0, columns.length)
                .mapToDouble(column -> row.get(column).prefHeight(columns[column]))
                .max()
                .orElseThrow());
    }

    /** One arrangement of the cells, and the widths of its columns. */
    private record Grid(List<List<RichParagraph>> rows) {
        double[] columns(double available) {
            double[] maxWidths = maxWidths();
            double[] minWidths = minWidths();
            double needed = DoubleStream.of(minWidths).sum();
            double wanted = DoubleStream.of(maxWidths).sum();
            double share = wanted <= available ? 1 : (available - needed) / (wanted - needed);
            return IntStream.range(0, maxWidths.length)
                    .mapToDouble(column -> needed >= available
                            ? minWidths[column] * available / needed
                            : minWidths[column] + share * (maxWidths[column] - minWidths[column]))
                    .map(Math::floor)
                    .toArray();
        }

        /** Returns the column widths at which no line wraps. */
        double[] maxWidths() {
            return widest(cell -> cell.prefWidth(-1));
        }

        /** Returns the smallest column widths at which no word is broken. */
        double[] minWidths() {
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
