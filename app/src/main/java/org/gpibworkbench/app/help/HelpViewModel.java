package org.gpibworkbench.app.help;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Where the reader is, has been, and is searching for. */
final class HelpViewModel {
    private final Manual manual;
    private final Consumer<String> browser;
    private final ObjectProperty<Visit> visit;
    private final ObservableList<Visit> behind = FXCollections.observableArrayList();
    private final ObservableList<Visit> ahead = FXCollections.observableArrayList();
    private final DoubleProperty scroll = new SimpleDoubleProperty();
    private final StringProperty search = new SimpleStringProperty("");
    private final ObservableList<HelpQuery.Hit> hits = FXCollections.observableArrayList();

    HelpViewModel(Manual manual, String topic, Consumer<String> browser) {
        this.manual = manual;
        this.browser = browser;
        this.visit = new SimpleObjectProperty<>(new Visit(find(topic), HelpQuery.NONE, OptionalDouble.empty()));
        search.subscribe(text -> hits.setAll(new HelpQuery(text).search(manual)));
    }

    void open(String topic) {
        go(find(topic), HelpQuery.NONE);
    }

    /** Opens a result, with the words that were searched for marked. */
    void open(HelpQuery.Hit hit) {
        go(hit.place(), new HelpQuery(search.get()));
    }

    /** Follows a link of the page on show. One that leaves the manual goes to the browser. */
    void follow(String destination) {
        visit.get()
                .place()
                .article()
                .topicOf(destination)
                .ifPresentOrElse(this::open, () -> browser.accept(destination));
    }

    void back() {
        step(behind, ahead);
    }

    void forward() {
        step(ahead, behind);
    }

    private void go(HelpLocation place, HelpQuery marked) {
        if (!place.equals(visit.get().place())) {
            behind.add(asLeft());
            ahead.clear();
        }
        visit.set(new Visit(place, marked, OptionalDouble.empty()));
    }

    private void step(List<Visit> from, List<Visit> to) {
        if (!from.isEmpty()) {
            to.add(asLeft());
            visit.set(from.remove(from.size() - 1));
        }
    }

    private Visit asLeft() {
        return new Visit(visit.get().place(), visit.get().marked(), OptionalDouble.of(scroll.get()));
    }

    private HelpLocation find(String topic) {
        return manual.find(topic).orElseThrow(() -> new IllegalArgumentException("The help has no topic " + topic));
    }

    List<Article> articles() {
        return manual.articles();
    }

    /** Invalidated by each move, even one to the place on show, from which the reader may have scrolled away. */
    ReadOnlyObjectProperty<Visit> visitProperty() {
        return visit;
    }

    /** How far down its page the reader is, from 0 to 1. */
    DoubleProperty scrollProperty() {
        return scroll;
    }

    ObservableValue<Boolean> isAtFirst() {
        return Bindings.isEmpty(behind);
    }

    ObservableValue<Boolean> isAtLast() {
        return Bindings.isEmpty(ahead);
    }

    StringProperty searchProperty() {
        return search;
    }

    ObservableList<HelpQuery.Hit> hits() {
        return hits;
    }

    /**
     * One stop in the history.
     *
     * @param scroll where the reader left it; empty on a first visit
     */
    record Visit(HelpLocation place, HelpQuery marked, OptionalDouble scroll) {}
}
