package org.gpibworkbench.app.ui;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;

/**
 * Sets the help topic that F1 opens for a node and its descendants. A topic is the name of a page in {@code docs}, with
 * or without an anchor: {@code adapters} or {@code adapters#discovery}.
 */
public final class HelpTopic {
    /** The page that the help starts from. */
    public static final String HOME = "index";

    private HelpTopic() {}

    public static void set(Node node, String topic) {
        follow(node, () -> Optional.of(topic));
    }

    /**
     * Sets a topic that depends on a selection. While the supplier returns empty, the topic of an enclosing node
     * applies.
     */
    public static void follow(Node node, Supplier<Optional<String>> topic) {
        node.getProperties().put(Tag.class, new Tag(topic));
    }

    /**
     * Returns the topic nearest to the focused node. If the focus is in the tree or a toolbar, it is the topic of the
     * visible view.
     */
    public static String current(Scene scene) {
        return Stream.iterate(scene.getFocusOwner(), Objects::nonNull, Node::getParent)
                .flatMap(node -> of(node).stream())
                .findFirst()
                .or(() -> firstShownIn(scene.getRoot()))
                .orElse(HOME);
    }

    private static Optional<String> firstShownIn(Node node) {
        if (!node.isVisible()) {
            return Optional.empty();
        }
        Stream<Node> children = node instanceof Parent parent ? parent.getChildrenUnmodifiable().stream() : Stream.of();
        return of(node).or(() ->
                children.flatMap(child -> firstShownIn(child).stream()).findFirst());
    }

    private static Optional<String> of(Node node) {
        return node.hasProperties() && node.getProperties().get(Tag.class) instanceof Tag tag
                ? tag.topic().get()
                : Optional.empty();
    }

    private record Tag(Supplier<Optional<String>> topic) {}
}
