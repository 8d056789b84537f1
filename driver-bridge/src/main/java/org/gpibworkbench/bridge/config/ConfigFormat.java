package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/**
 * Reads and writes version 1 of the configuration file. A file records how a configuration differs from a base
 * configuration, which is usually the default one.
 */
public final class ConfigFormat {
    private static final int CURRENT_VERSION = 1;
    static final String VERSION = "version";
    static final String VERSION_LINE = VERSION + ": " + CURRENT_VERSION;

    /** The keys of the top level. */
    static final List<String> KEYS = List.of(VERSION, "interfaces", "instruments", "templates", "locked", "reason");

    /** In YAML a leading asterisk starts an alias, but a user who types {@code identify: *IDN?} means the query. */
    private static final Pattern STARRED_QUERY = Pattern.compile("(?i)(\\bidentify: +)(\\*[a-z]+\\?)(?=[\\s,}]|$)");

    private final Path file;
    private final Configuration base;
    private final List<? extends InterfaceType> types;
    private final ConfigSections.Interfaces interfaces;
    private final ConfigSections.Instruments instruments;
    private final ConfigSections.Templates templates;

    /**
     * Creates the format for a file, without accessing it. Relative paths are resolved against the file's folder, and
     * warnings name the file.
     */
    public ConfigFormat(Path file, Configuration base, List<? extends InterfaceType> types) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        this.file = file;
        this.base = base;
        this.types = types;
        this.interfaces = new ConfigSections.Interfaces(folder, types);
        this.instruments = new ConfigSections.Instruments(folder);
        this.templates = new ConfigSections.Templates(folder);
    }

    /** Returns the text of a file that holds the whole configuration. */
    public static String write(Configuration configuration) {
        List<InterfaceType> types =
                configuration.interfaces().stream().map(InterfaceConfig::type).toList();
        try {
            return new ConfigFormat(Path.of("config.yaml"), Configuration.DEFAULT, types)
                    .rewrite("", Configuration.DEFAULT, configuration);
        } catch (ConfigSyntaxException e) {
            throw new AssertionError("An empty file has no errors", e);
        }
    }

    public Document read(String text) throws ConfigSyntaxException {
        String source = quoteStarredQueries(PastedText.withPlainSpaces(text));
        try {
            return parse(source);
        } catch (ConfigSyntaxException error) {
            throw PastedText.explain(error, source);
        }
    }

    private Document parse(String source) throws ConfigSyntaxException {
        Optional<Node> document = YamlText.parse(source);
        if (document.isEmpty()) {
            return new Document(base, Optional.empty(), false, List.of());
        }
        YamlMapping root = YamlMapping.of(document.get(), VERSION_LINE);
        checkVersion(root);
        var warnings = new ConfigWarnings(file, types);
        warnings.checkKeys(root, KEYS, "the top level");
        var configuration = new Configuration(
                interfaces.read(root, base, warnings),
                instruments.read(root, base, warnings),
                templates.read(root, base, warnings));
        checkNames(configuration, root, document.get());
        boolean recognised = Stream.of(VERSION, "interfaces", "instruments", "templates")
                .anyMatch(key -> root.find(key).isPresent());
        return new Document(configuration, lock(root), recognised, warnings.toList());
    }

    /** Returns the text, which holds {@code before}, with the fewest changes that make it hold {@code after}. */
    String rewrite(String text, Configuration before, Configuration after) throws ConfigSyntaxException {
        String source = completed(quoteStarredQueries(PastedText.withPlainSpaces(text)));
        Node original = YamlText.parseWithComments(source).orElseThrow();
        String droppedComments = YamlText.droppedComments(source, original);
        YamlMapping root = YamlMapping.of(original, VERSION_LINE);
        if (root.find(VERSION).isEmpty()) {
            root.put(VERSION, String.valueOf(CURRENT_VERSION), false);
        }
        for (ConfigSection<?> section : List.of(interfaces, instruments, templates)) {
            section.rewrite(root, base, before, after);
        }
        Node edited = root.toNode();
        YamlMapping.copyComments(original, edited);
        return YamlText.format(edited) + droppedComments;
    }

    private static boolean isYaml(String text) {
        try {
            YamlText.parse(text);
            return true;
        } catch (ConfigSyntaxException e) {
            return false;
        }
    }

    private static String quoteStarredQueries(String text) {
        Matcher starred = STARRED_QUERY.matcher(text);
        return text.indexOf('*') >= 0 && starred.find() && !isYaml(text) ? starred.replaceAll("$1'$2'") : text;
    }

    /**
     * Terminates the last line. A file that has only comments also gets a version line, so that the comments have a
     * node to attach to.
     */
    static String completed(String text) throws ConfigSyntaxException {
        String ended = text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
        boolean hasKey = ended.lines().anyMatch(line -> !YamlText.isCommentOrBlank(line) && line.contains(":"));
        return hasKey || YamlText.parse(ended).isPresent() ? ended : ended + VERSION_LINE + "\n";
    }

    static void checkVersion(YamlMapping root) throws ConfigSyntaxException {
        Optional<YamlEntry> setting = root.find(VERSION);
        int version = setting.isPresent() ? setting.get().as(ValueFormats.number(1, 999)) : CURRENT_VERSION;
        if (version > CURRENT_VERSION) {
            throw new ConfigSyntaxException.Newer(
                    setting.orElseThrow().value(),
                    "The file has version " + version + ", from a newer GPIB Workbench. This one reads version "
                            + CURRENT_VERSION + ".",
                    "Update GPIB Workbench, or name another file with --config.");
        }
    }

    /**
     * Checks for duplicate names. A clash is reported on the line of the last instrument whose alias is involved, or
     * else at the start of the file.
     */
    private void checkNames(Configuration configuration, YamlMapping root, Node start) throws ConfigSyntaxException {
        try {
            configuration.checked();
        } catch (GpibException clash) {
            String message = NameRules.fold(clash.problem().what());
            Node at = start;
            for (Map.Entry<String, ScalarNode> spelling : instruments.keys(root).entrySet()) {
                at = message.contains(spelling.getKey()) ? spelling.getValue() : at;
            }
            throw new ConfigSyntaxException(at, clash.problem());
        }
    }

    private static Optional<String> lock(YamlMapping root) throws ConfigSyntaxException {
        Optional<YamlEntry> locked = root.find("locked");
        if (locked.isEmpty() || !locked.get().as(ValueFormats.FLAG)) {
            return Optional.empty();
        }
        Optional<YamlEntry> reason = root.find("reason");
        return Optional.of(reason.isPresent() ? reason.get().as(ValueFormats.TEXT) : "");
    }

    /**
     * The parsed contents of a file.
     *
     * @param lock present if the file is locked; it holds the administrator's reason, which may be an empty string
     * @param recognised whether the file has any key of this format
     * @param warnings the file's unknown keys, and values that were probably corrupted by pasting
     */
    public record Document(
            Configuration configuration, Optional<String> lock, boolean recognised, List<Problem> warnings) {}
}
