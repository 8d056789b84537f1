package org.gpibworkbench.app.ui;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;

/**
 * What F1 opens for a node and all that is in it. A topic is the name of a page in {@code docs}, with or without an
 * anchor: {@code adapters} or {@code adapters#discovery}.
 */
public final class HelpTopic {
    /** The page that the help starts from. */
    public static final String HOME = "index";

    private HelpTopic() {}

    public static void set(Node node, String topic) {
        follow(node, () -> Optional.of(topic));
    }

    /** For a topic that goes with a selection. While there is none, that of the nodes around this one applies. */
    public static void follow(Node node, Supplier<Optional<String>> topic) {
        node.getProperties().put(Tag.class, new Tag(topic));
    }

    /** The topic nearest the focus. With the focus in the tree or a toolbar, it is that of the view on show. */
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
