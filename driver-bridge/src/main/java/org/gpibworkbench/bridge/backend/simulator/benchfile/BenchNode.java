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

/** A value in a bench file. As in pyvisa-sim, every scalar is text, and of two equal keys the last counts. */
final class BenchNode {
    private final String name;
    private final Node node;
    private final SourceLocation place;
    private final BenchLimits budget;
    private @Nullable Map<String, BenchNode> entries;

    BenchNode(String name, Node node, SourceLocation place, BenchLimits budget) {
        this.name = name;
        this.node = node;
        this.place = place;
        this.budget = budget;
    }

    /** The key that it stands under. */
    String name() {
        return name;
    }

    SourceLocation place() {
        return place;
    }

    BenchLimits budget() {
        return budget;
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
        budget.spend(scalar.getValue().length(), place);
        return scalar.getValue();
    }

    /** Without the spaces at its ends. Other white space stays, since it may be a terminator. */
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
        budget.spend(0, place);
        return Optional.ofNullable(entries().get(key));
    }

    BenchNode get(String key) throws GpibException {
        return find(key).orElseThrow(() -> problem(name + " has no " + key + ".", "Add it, or check the indentation."));
    }

    /** What a key's value reads as, if it is there. */
    <T> Optional<T> read(String key, Reader<T> reader) throws GpibException {
        Optional<BenchNode> found = find(key);
        return found.isEmpty() ? Optional.empty() : Optional.of(reader.read(found.get()));
    }

    /** The values of the map under a key, in order; none if the key is absent. */
    List<BenchNode> mapAt(String key) throws GpibException {
        return read(key, map -> List.copyOf(map.entries().values())).orElse(List.of());
    }

    /** The list under a key; empty if the key is absent or has no value. */
    List<BenchNode> listAt(String key) throws GpibException {
        return read(key, BenchNode::elements).orElse(List.of());
    }

    /** The texts listed under a key. Python takes a lone text for the list of its characters. */
    List<String> textsAt(String key) throws GpibException {
        Optional<BenchNode> lone = find(key).filter(BenchNode::isText);
        if (lone.isPresent()) {
            return lone.get()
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
        return place.problem(why, remedy);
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
        budget.spend(0, place);
        return new BenchNode(
                childName,
                value,
                new SourceLocation(place.file(), start.getStartMark().getLine() + 1),
                budget);
    }

    interface Reader<T> {
        T read(BenchNode item) throws GpibException;
    }
}
