package org.gpibworkbench.bridge.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.text.Typography;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.comments.CommentLine;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * A YAML mapping whose keys are case-insensitive. Edits apply to a copy, because a YAML alias may share the original
 * node. Anything that is not edited keeps its position and its comments.
 */
public final class YamlMapping {
    private static final Resolver RESOLVER = new Resolver();

    /** Only double quotes can escape a line break or a control character, and protect a no-break space. */
    private static final Pattern NEEDS_ESCAPE = Pattern.compile("[\\p{C}\\p{Z}&&[^ ]]");

    private final Map<String, NodeTuple> entries = new LinkedHashMap<>();
    private final UnaryOperator<String> folding;
    private FlowStyle style = FlowStyle.BLOCK;

    private YamlMapping(UnaryOperator<String> folding) {
        this.folding = folding;
    }

    /**
     * Returns the mapping that a node holds. If the node is not a mapping, the error shows {@code example} as a valid
     * line.
     */
    public static YamlMapping of(Node node, String example) throws ConfigSyntaxException {
        return new YamlMapping(YamlMapping::fold).fill(node, example);
    }

    /** Returns the mapping under a key, or an empty mapping if there is none. */
    YamlMapping section(String key, String example) throws ConfigSyntaxException {
        return new YamlMapping(YamlMapping::fold)
                .fill(find(key).map(YamlEntry::value).orElse(null), example);
    }

    /** Returns the mapping under a key, for a mapping whose keys are entry names and must match exactly. */
    YamlMapping names(String key, String example) throws ConfigSyntaxException {
        return new YamlMapping(UnaryOperator.identity())
                .fill(find(key).map(YamlEntry::value).orElse(null), example);
    }

    List<ScalarNode> keys() {
        return entries.values().stream()
                .map(entry -> (ScalarNode) entry.getKeyNode())
                .toList();
    }

    /** Returns the keys that are not among these, which must be in their folded form. */
    public List<ScalarNode> keysOtherThan(List<String> known) {
        return entries.entrySet().stream()
                .filter(entry -> !known.contains(entry.getKey()))
                .map(entry -> (ScalarNode) entry.getValue().getKeyNode())
                .toList();
    }

    /** Returns the entry for a key, or empty if the key is missing or has no value. */
    public Optional<YamlEntry> find(String key) {
        return entry(key)
                .map(NodeTuple::getValueNode)
                .filter(value -> !isBlank(value))
                .map(value -> new YamlEntry(key, value));
    }

    /** Sets a value. Free text is quoted if YAML would otherwise read it as another type, such as a number. */
    void put(String key, String value, boolean freeText) {
        put(key, scalar(value, freeText ? Tag.STR : RESOLVER.resolve(NodeId.scalar, value, true)));
    }

    void put(String key, YamlMapping section) {
        put(key, section.toNode());
    }

    /** Adds another mapping's entries. One that replaces an entry keeps the comments in front of that entry. */
    void putAll(YamlMapping other) {
        other.entries.forEach((key, added) -> {
            NodeTuple old = entries.get(key);
            if (old != null) {
                Node name = added.getKeyNode();
                name.setBlockComments(join(old.getKeyNode().getBlockComments(), name.getBlockComments()));
                name.setInLineComments(join(old.getKeyNode().getInLineComments(), name.getInLineComments()));
            }
            add(added);
        });
        style = FlowStyle.BLOCK;
    }

    /** Removes a key with its value, and the comments on them. */
    void remove(String key) {
        entries.remove(folding.apply(key));
    }

    void rename(String key, String newKey) {
        NodeTuple old = entry(key).orElseThrow();
        var renamed = new NodeTuple(scalar(newKey, Tag.STR), old.getValueNode());
        copyComments(old.getKeyNode(), renamed.getKeyNode());
        List<NodeTuple> all = List.copyOf(entries.values());
        entries.clear();
        all.forEach(entry -> add(entry.equals(old) ? renamed : entry));
    }

    Node toNode() {
        return new MappingNode(Tag.MAP, new ArrayList<>(entries.values()), style);
    }

    private YamlMapping fill(@Nullable Node node, String example) throws ConfigSyntaxException {
        if (node instanceof MappingNode mapping) {
            style = mapping.getValue().isEmpty() ? FlowStyle.BLOCK : mapping.getFlowStyle();
            for (NodeTuple entry : mapping.getValue()) {
                if (!(entry.getKeyNode() instanceof ScalarNode key)
                        || key.getTag().equals(Tag.MERGE)) {
                    throw new ConfigSyntaxException(
                            entry.getKeyNode(),
                            "Only a plain name can stand before a colon.",
                            "Write each setting out as \"NAME: VALUE\".");
                }
                Optional<NodeTuple> first = entry(key.getValue());
                if (first.isPresent()) {
                    throw duplicate(key, first.get().getKeyNode());
                }
                add(entry);
            }
        } else if (node != null && !isBlank(node)) {
            throw new ConfigSyntaxException(
                    node,
                    "Names with values were expected here.",
                    "Write lines such as \"" + example + "\", with a space after the colon and no dash in front.");
        }
        return this;
    }

    private void add(NodeTuple entry) {
        entries.put(folding.apply(((ScalarNode) entry.getKeyNode()).getValue()), entry);
    }

    private void put(String key, Node value) {
        Optional<NodeTuple> old = entry(key);
        if (old.isEmpty()) {
            add(new NodeTuple(scalar(key, Tag.STR), value));
            return;
        }
        Node keyNode = old.get().getKeyNode();
        copyComments(old.get().getValueNode(), value);
        if (value instanceof MappingNode mapping && mapping.getFlowStyle() == FlowStyle.BLOCK) {
            // A block mapping has no line of its own, so its end-of-line comment moves to the key.
            keyNode.setInLineComments(join(keyNode.getInLineComments(), value.getInLineComments()));
            value.setInLineComments(List.of());
        }
        add(new NodeTuple(keyNode, value));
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
        return Optional.ofNullable(entries.get(folding.apply(key)));
    }

    static ConfigSyntaxException duplicate(ScalarNode key, Node first) {
        return new ConfigSyntaxException(
                key,
                key.getValue() + " is already on line " + ConfigSyntaxException.lineOf(first) + ".",
                "Remove one of the two.");
    }

    static String fold(String key) {
        return Typography.toAscii(key)
                .strip()
                .toLowerCase(Locale.ROOT)
                .replace('_', '-')
                .replace(' ', '-');
    }

    private static boolean isBlank(Node node) {
        return node instanceof ScalarNode scalar
                && (scalar.getTag().equals(Tag.NULL)
                        || scalar.getValue().chars().allMatch(c -> c == ' '));
    }

    private static ScalarNode scalar(String text, Tag tag) {
        boolean needsEscape = NEEDS_ESCAPE.matcher(text).find();
        return new ScalarNode(tag, text, null, null, needsEscape ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN);
    }
}
