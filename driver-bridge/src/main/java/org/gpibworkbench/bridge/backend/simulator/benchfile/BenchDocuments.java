package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.TextFile;
import org.gpibworkbench.bridge.config.YamlText;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;

/** A bench file and the files that its resources name, each read once. Those name no others, so there is no cycle. */
final class BenchDocuments {
    private static final int MAX_ALIASES = 10_000;
    private static final Pattern KNOWN_SPEC = Pattern.compile(" *0*1(\\.0+(\\.\\d+)?|\\.0*1)? *");

    private final BenchLimits budget = new BenchLimits();
    private final Map<Path, BenchNode> roots = new HashMap<>();
    private final Map<Path, Long> stamps = new HashMap<>();
    private long bytesRead;

    /** When a file was last saved, or 0 if it is gone. */
    static long stamp(Path file) {
        return file.toFile().lastModified();
    }

    /** The {@link #stamp} of each file, from just before it was read. */
    Map<Path, Long> stamps() {
        return Map.copyOf(stamps);
    }

    BenchNode open(Path file) throws GpibException {
        BenchNode root = roots.get(file);
        if (root == null) {
            stamps.put(file, stamp(file));
            root = parse(file);
            requireKnownSpec(root);
            roots.put(file, root);
        }
        return root;
    }

    /** The definition of the device that a resource is bound to. */
    BenchNode deviceOf(BenchNode binding) throws GpibException {
        BenchNode name = binding.get("device");
        BenchNode root = open(binding.read("filename", filename -> included(binding, filename))
                .orElse(binding.place().file()));
        return root.get("devices")
                .find(name.text())
                .orElseThrow(() -> name.problem(
                        root.place().file().getFileName() + " defines no device of this name.",
                        "Use one of the names under its devices, in the same case."));
    }

    private static Path included(BenchNode binding, BenchNode filename) throws GpibException {
        if (binding.find("bundled").filter(bundled -> !bundled.isEmpty()).isPresent()) {
            throw binding.get("bundled")
                    .problem(
                            "The files that come with pyvisa-sim do not come with GPIB Workbench.",
                            "Copy " + filename.text()
                                    + " from pyvisa-sim to this file's folder, and delete this line.");
        }
        String remedy = "Give a path that is absolute, or that starts from this file's folder.";
        try {
            Path file = binding.place().file().resolveSibling(filename.text());
            if (!Files.isRegularFile(file)) {
                throw filename.problem("There is no file " + file + ".", remedy);
            }
            return file;
        } catch (InvalidPathException e) {
            throw filename.problem("This is not a valid path.", remedy);
        }
    }

    private BenchNode parse(Path file) throws GpibException {
        byte[] bytes = TextFile.read(file, SourceLocation.KIND);
        var top = new SourceLocation(file, 1);
        bytesRead += bytes.length;
        if (bytesRead > TextFile.MAX_BYTES) {
            throw top.problem(
                    "With this one, the files of the bench are larger than 8 MB.",
                    "Divide it among several simulators.");
        }
        try {
            Node root = YamlText.parse(TextFile.decode(bytes).text(), MAX_ALIASES)
                    .filter(MappingNode.class::isInstance)
                    .orElseThrow(() -> top.problem(
                            "It holds no definitions.", "Name a pyvisa-sim file, with spec, devices and resources."));
            return new BenchNode("The file", root, top, budget);
        } catch (ConfigSyntaxException fault) {
            throw fault.in(SourceLocation.KIND, file, "");
        }
    }

    private static void requireKnownSpec(BenchNode root) throws GpibException {
        BenchNode spec = root.find("spec")
                .orElseThrow(() -> root.problem(
                        "It has no spec, so it may not be a pyvisa-sim file.",
                        "Start it with the line spec: \"1.1\"."));
        if (!KNOWN_SPEC.matcher(spec.text()).matches()) {
            throw spec.problem("This version of the format is not known.", "Use 1.0 or 1.1.");
        }
    }
}
