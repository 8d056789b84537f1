package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A value in a bench file. As in pyvisa-sim, every scalar is text, and the last of any duplicate keys wins. */
final class BenchNode {
    private final String name;
    private final Node node;
    private final SourceLocation location;
    private final BenchLimits limits;
    private @Nullable Map<String, BenchNode> entries;

    BenchNode(String name, Node node, SourceLocation location, BenchLimits limits) {
        this.name = name;
        this.node = node;
        this.location = location;
        this.limits = limits;
    }

    /** Returns the key under which this value appears. */
    String name() {
        return name;
    }

    SourceLocation location() {
        return location;
    }

    BenchLimits limits() {
        return limits;
    }

    boolean isText() {
        return node instanceof ScalarNode;
    }

    boolean isEmpty() {
        return node instanceof ScalarNode scalar
                ? scalar.getValue().isEmpty()
                : node instanceof SequenceNode list
                        ? list.getValue().isEmpty()
                        : node instanceof MappingNode map && map.getValue().isEmpty();
    }

    String text() throws GpibException {
        if (!(node instanceof ScalarNode scalar)) {
            throw problem(name + " must be text.", "Put text that starts with { or [ in quotes.");
        }
        limits.count(scalar.getValue().length(), location);
        return scalar.getValue();
    }

    /**
     * Returns the text without leading and trailing spaces. Other white space is kept, because it may be a terminator.
     */
    String trimmed() throws GpibException {
        String text = text();
        int from = 0;
        int to = text.length();
        while (from < to && text.charAt(from) == ' ') {
            from++;
        }
        while (from < to && text.charAt(to - 1) == ' ') {
            to--;
        }
        return text.substring(from, to);
    }

    Optional<BenchNode> find(String key) throws GpibException {
        limits.count(0, location);
        return Optional.ofNullable(entries().get(key));
    }

    BenchNode get(String key) throws GpibException {
        return find(key).orElseThrow(() -> problem(name + " has no " + key + ".", "Add it, or check the indentation."));
    }

    /** Converts the value of a key with the given reader, if the key is present. */
    <T> Optional<T> read(String key, Reader<T> reader) throws GpibException {
        Optional<BenchNode> found = find(key);
        return found.isEmpty() ? Optional.empty() : Optional.of(reader.read(found.get()));
    }

    /** Returns the values of the map under a key, in order. The list is empty if the key is absent. */
    List<BenchNode> mapAt(String key) throws GpibException {
        return read(key, map -> List.copyOf(map.entries().values())).orElse(List.of());
    }

    /** Returns the list under a key. It is empty if the key is absent or has no value. */
    List<BenchNode> listAt(String key) throws GpibException {
        return read(key, BenchNode::elements).orElse(List.of());
    }

    /** Returns the strings listed under a key. As in Python, a single string is treated as a list of its characters. */
    List<String> textsAt(String key) throws GpibException {
        Optional<BenchNode> single = find(key).filter(BenchNode::isText);
        if (single.isPresent()) {
            return single.get()
                    .text()
                    .codePoints()
                    .distinct()
                    .mapToObj(Character::toString)
                    .toList();
        }
        List<String> texts = new ArrayList<>();
        for (BenchNode element : listAt(key)) {
            texts.add(element.text());
        }
        return texts;
    }

    GpibException problem(String why, String remedy) {
        return location.problem(why, remedy);
    }

    private List<BenchNode> elements() throws GpibException {
        List<BenchNode> elements = new ArrayList<>();
        if (node instanceof SequenceNode list) {
            for (Node element : list.getValue()) {
                elements.add(child("An entry of " + name, element, element));
            }
        } else if (!isEmpty()) {
            throw problem(name + " must be a list.", "Start each of its entries with a dash.");
        }
        return elements;
    }

    private Map<String, BenchNode> entries() throws GpibException {
        if (entries == null) {
            if (!(node instanceof MappingNode map)) {
                throw problem(name + " must hold keys and values.", "Indent them below it, or leave it out.");
            }
            Map<String, BenchNode> found = new LinkedHashMap<>();
            for (NodeTuple entry : map.getValue()) {
                String key =
                        child("A key", entry.getKeyNode(), entry.getKeyNode()).text();
                found.put(key, child(key, entry.getValueNode(), entry.getKeyNode()));
            }
            entries = found;
        }
        return entries;
    }

    private BenchNode child(String childName, Node value, Node start) throws GpibException {
        limits.count(0, location);
        return new BenchNode(
                childName,
                value,
                new SourceLocation(location.file(), start.getStartMark().getLine() + 1),
                limits);
    }

    interface Reader<T> {
        T read(BenchNode item) throws GpibException;
    }
}
