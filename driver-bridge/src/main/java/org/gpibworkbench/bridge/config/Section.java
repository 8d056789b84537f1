package org.gpibworkbench.bridge.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.comments.CommentLine;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A YAML mapping whose keys match in any case. It is edited as a copy, since an alias may share the original, and
 * whatever is not edited keeps its place and its comments.
 */
final class Section {
    private final List<NodeTuple> entries;
    private final FlowStyle style;

    private Section(List<NodeTuple> entries, FlowStyle style) {
        this.entries = new ArrayList<>(entries);
        this.style = entries.isEmpty() ? FlowStyle.BLOCK : style;
    }

    static Section empty() {
        return new Section(List.of(), FlowStyle.BLOCK);
    }

    /** The section that a node holds, given an example of a line in it for when it holds something else. */
    static Section of(Node node, String example) throws Fault {
        if (node instanceof MappingNode mapping) {
            checkKeys(mapping);
            return new Section(mapping.getValue(), mapping.getFlowStyle());
        }
        if (isBlank(node)) {
            return empty();
        }
        throw new Fault(
                node,
                "Names with values were expected here.",
                "Write lines such as \"" + example + "\", with a space after the colon and no dash in front.");
    }

    List<ScalarNode> keys() {
        return entries.stream().map(entry -> (ScalarNode) entry.getKeyNode()).toList();
    }

    /** Empty if the key is missing or has no value. */
    Optional<Setting> find(String key) {
        return entry(key)
                .map(NodeTuple::getValueNode)
                .filter(value -> !isBlank(value))
                .map(value -> new Setting(key, value));
    }

    /** The section under a key, which is empty if there is none. */
    Section section(String key, String example) throws Fault {
        Optional<Setting> setting = find(key);
        return setting.isPresent() ? of(setting.get().value(), example) : empty();
    }

    /** Sets a string, a number or a boolean. */
    void put(String key, Object value) {
        put(key, scalar(value));
    }

    void put(String key, Section section) {
        put(key, section.toNode());
    }

    /** Removes a key with its value, and the comments on them. */
    void remove(String key) {
        entry(key).ifPresent(entries::remove);
    }

    Node toNode() {
        return new MappingNode(Tag.MAP, entries, style);
    }

    private void put(String key, Node value) {
        Optional<NodeTuple> old = entry(key);
        if (old.isEmpty()) {
            entries.add(new NodeTuple(scalar(key), value));
            return;
        }
        Node keyNode = old.get().getKeyNode();
        copyComments(old.get().getValueNode(), value);
        if (value instanceof MappingNode mapping && mapping.getFlowStyle() == FlowStyle.BLOCK) {
            // A block has no line of its own for a comment to end.
            keyNode.setInLineComments(join(keyNode.getInLineComments(), value.getInLineComments()));
            value.setInLineComments(List.of());
        }
        entries.set(entries.indexOf(old.get()), new NodeTuple(keyNode, value));
    }

    static void copyComments(Node from, Node to) {
        to.setBlockComments(from.getBlockComments());
        to.setInLineComments(from.getInLineComments());
        to.setEndComments(from.getEndComments());
    }

    private static List<CommentLine> join(@Nullable List<CommentLine> first, @Nullable List<CommentLine> second) {
        return Stream.concat(Stream.ofNullable(first), Stream.ofNullable(second))
                .flatMap(List::stream)
                .toList();
    }

    private Optional<NodeTuple> entry(String key) {
        return entries.stream()
                .filter(entry ->
                        fold(((ScalarNode) entry.getKeyNode()).getValue()).equals(fold(key)))
                .findFirst();
    }

    private static void checkKeys(MappingNode mapping) throws Fault {
        Map<String, Node> seen = new HashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key) || key.getTag().equals(Tag.MERGE)) {
                throw new Fault(
                        entry.getKeyNode(),
                        "Only a plain name can stand before a colon.",
                        "Write each setting out as \"NAME: VALUE\".");
            }
            Node first = seen.put(fold(key.getValue()), key);
            if (first != null) {
                throw duplicate(key, first);
            }
        }
    }

    static Fault duplicate(ScalarNode key, Node first) {
        return new Fault(
                key, key.getValue() + " is already on line " + Fault.lineOf(first) + ".", "Remove one of the two.");
    }

    private static String fold(String key) {
        return key.replace('\u00A0', ' ')
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace('_', '-')
                .replace(' ', '-');
    }

    private static boolean isBlank(Node node) {
        return node instanceof ScalarNode scalar
                && (scalar.getTag().equals(Tag.NULL) || scalar.getValue().isBlank());
    }

    private static ScalarNode scalar(Object value) {
        String text = value.toString();
        Tag tag = value instanceof Integer ? Tag.INT : value instanceof Boolean ? Tag.BOOL : Tag.STR;
        // Only double quotes can escape a line break or a control character.
        boolean awkward = text.matches("(?s).*[\\p{C}\\p{Zl}\\p{Zp}].*");
        return new ScalarNode(tag, text, null, null, awkward ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN);
    }
}
