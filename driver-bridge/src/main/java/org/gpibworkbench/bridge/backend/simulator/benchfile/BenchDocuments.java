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

/**
 * A bench file and the files that its resources refer to, each read once. References are followed only one level deep,
 * so they cannot form a cycle.
 */
final class BenchDocuments {
    private static final int MAX_ALIASES = 10_000;
    private static final Pattern KNOWN_SPEC = Pattern.compile(" *0*1(\\.0+(\\.\\d+)?|\\.0*1)? *");

    private final BenchLimits limits = new BenchLimits();
    private final Map<Path, BenchNode> roots = new HashMap<>();
    private final Map<Path, Long> modificationTimes = new HashMap<>();
    private long bytesRead;

    /** Returns a file's modification time, or 0 if the file does not exist. */
    static long modificationTime(Path file) {
        return file.toFile().lastModified();
    }

    /**
     * Returns the {@linkplain #modificationTime modification time} of each file, taken just before the file was read.
     */
    Map<Path, Long> modificationTimes() {
        return Map.copyOf(modificationTimes);
    }

    BenchNode open(Path file) throws GpibException {
        BenchNode root = roots.get(file);
        if (root == null) {
            modificationTimes.put(file, modificationTime(file));
            root = parse(file);
            requireKnownSpec(root);
            roots.put(file, root);
        }
        return root;
    }

    /** Returns the definition of the device that a resource is bound to. */
    BenchNode deviceOf(BenchNode binding) throws GpibException {
        BenchNode name = binding.get("device");
        BenchNode root = open(binding.read("filename", filename -> included(binding, filename))
                .orElse(binding.location().file()));
        return root.get("devices")
                .find(name.text())
                .orElseThrow(() -> name.problem(
                        root.location().file().getFileName() + " defines no device of this name.",
                        "Use one of the names under devices in that file. Names are case-sensitive."));
    }

    private static Path included(BenchNode binding, BenchNode filename) throws GpibException {
        if (binding.find("bundled").filter(bundled -> !bundled.isEmpty()).isPresent()) {
            throw binding.get("bundled")
                    .problem(
                            "GPIB Workbench does not include pyvisa-sim's bundled files.",
                            "Copy " + filename.text()
                                    + " from pyvisa-sim to this file's folder, and delete this line.");
        }
        String remedy = "Give an absolute path, or a path relative to this file's folder.";
        try {
            Path file = binding.location().file().resolveSibling(filename.text());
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
                    "Including this file, the bench's files are larger than 8 MB in total.",
                    "Divide the bench among several simulators.");
        }
        try {
            Node root = YamlText.parse(TextFile.decode(bytes).text(), MAX_ALIASES)
                    .filter(MappingNode.class::isInstance)
                    .orElseThrow(() -> top.problem(
                            "It holds no definitions.", "Name a pyvisa-sim file, with spec, devices and resources."));
            return new BenchNode("The file", root, top, limits);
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
