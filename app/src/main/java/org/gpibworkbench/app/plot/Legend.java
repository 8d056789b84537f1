package org.gpibworkbench.app.plot;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.paint.Paint;
import javafx.scene.shape.Shape;

/** Names each series beside its marker. A click hides the series, so that the others can fill the plot. */
final class Legend extends FlowPane {
    /** The number of colours in the stylesheet. With five markers, there are thirty distinct combinations. */
    private static final int COLOURS = 6;

    private final List<Entry> entries = new ArrayList<>();
    private final Runnable changed;

    /** A series and its appearance. The stylesheet colours the swatch, and the line takes the swatch's colour. */
    record Entry(Series series, Marker marker, Shape swatch, ToggleButton shown) {
        Paint colour() {
            return swatch.getFill();
        }
    }

    Legend(Runnable changed) {
        this.changed = changed;
        getStyleClass().add("legend");
    }

    void list(List<Series> series) {
        entries.clear();
        series.forEach(one -> entries.add(entry(one, entries.size())));
        getChildren().setAll(entries.stream().map(Entry::shown).toList());
    }

    List<Entry> shown() {
        return entries.stream().filter(entry -> entry.shown().isSelected()).toList();
    }

    private Entry entry(Series series, int index) {
        Marker marker = Marker.of(index);
        Shape swatch = marker.shape();
        swatch.getStyleClass().add("series-" + index % COLOURS);
        swatch.fillProperty().subscribe(changed);
        var shown = new ToggleButton(series.name(), swatch);
        shown.getStyleClass().setAll("entry");
        shown.setMnemonicParsing(false);
        shown.setTooltip(new Tooltip("Show or hide this line"));
        shown.setSelected(true);
        shown.selectedProperty().subscribe(changed);
        return new Entry(series, marker, swatch, shown);
    }
}
