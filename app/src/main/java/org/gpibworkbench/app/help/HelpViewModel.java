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

/** The state of the help window: the current location, the history and the search. */
final class HelpViewModel {
    private final Manual manual;
    private final Consumer<String> browser;
    private final ObjectProperty<Visit> visit;
    private final ObservableList<Visit> backStack = FXCollections.observableArrayList();
    private final ObservableList<Visit> forwardStack = FXCollections.observableArrayList();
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
        go(hit.location(), new HelpQuery(search.get()));
    }

    /** Follows a link on the current page. A link that leads out of the manual opens in the browser. */
    void follow(String destination) {
        visit.get()
                .location()
                .article()
                .topicOf(destination)
                .ifPresentOrElse(this::open, () -> browser.accept(destination));
    }

    void back() {
        step(backStack, forwardStack);
    }

    void forward() {
        step(forwardStack, backStack);
    }

    private void go(HelpLocation location, HelpQuery marked) {
        if (!location.equals(visit.get().location())) {
            backStack.add(currentWithScroll());
            forwardStack.clear();
        }
        visit.set(new Visit(location, marked, OptionalDouble.empty()));
    }

    private void step(List<Visit> from, List<Visit> to) {
        if (!from.isEmpty()) {
            to.add(currentWithScroll());
            visit.set(from.remove(from.size() - 1));
        }
    }

    private Visit currentWithScroll() {
        return new Visit(visit.get().location(), visit.get().marked(), OptionalDouble.of(scroll.get()));
    }

    private HelpLocation find(String topic) {
        return manual.find(topic).orElseThrow(() -> new IllegalArgumentException("The help has no topic " + topic));
    }

    List<Chapter> chapters() {
        return manual.chapters();
    }

    /**
     * The current visit. Every navigation invalidates it, even to the current location, since the reader may have
     * scrolled away.
     */
    ReadOnlyObjectProperty<Visit> visitProperty() {
        return visit;
    }

    /** The scroll position of the page, from 0 to 1. */
    DoubleProperty scrollProperty() {
        return scroll;
    }

    ObservableValue<Boolean> isAtFirst() {
        return Bindings.isEmpty(backStack);
    }

    ObservableValue<Boolean> isAtLast() {
        return Bindings.isEmpty(forwardStack);
    }

    StringProperty searchProperty() {
        return search;
    }

    ObservableList<HelpQuery.Hit> hits() {
        return hits;
    }

    /**
     * One entry in the history.
     *
     * @param scroll the scroll position at which the reader left the page, or empty on a first visit
     */
    record Visit(HelpLocation location, HelpQuery marked, OptionalDouble scroll) {}
}
