package org.gpibworkbench.bridge.config;

import java.io.StringWriter;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.comments.CommentType;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;
import org.yaml.snakeyaml.scanner.ScannerImpl;
import org.yaml.snakeyaml.tokens.CommentToken;
import org.yaml.snakeyaml.tokens.Token;

/**
 * Converts YAML text to nodes and back, within size limits. Nodes record their lines and comments, and no Java objects
 * are constructed from them.
 */
public final class YamlText {
    private static final int MAX_DEPTH = 50;
    private static final int MAX_ALIASES = 100;

    /** SnakeYAML takes time that grows with the square of a line's length. */
    private static final int MAX_LINE = 65_536;

    /** SnakeYAML also takes quadratic time for consecutive comments and blank lines, when it has to keep them. */
    static final int MAX_COMMENT_RUN = 10_000;

    private YamlText() {}

    /** The document's root, or empty if the text has none. */
    static Optional<Node> parse(String text) throws ConfigSyntaxException {
        return compose(text, limits());
    }

    /** Parses text that may have been pasted. The caller must itself limit the work that expanding aliases causes. */
    public static Optional<Node> parse(String text, int maxAliases) throws ConfigSyntaxException {
        LoaderOptions options = limits();
        options.setMaxAliasesForCollections(maxAliases);
        String source = PastedText.withPlainSpaces(text);
        try {
            return compose(source, options);
        } catch (ConfigSyntaxException error) {
            throw PastedText.explain(error, source);
        }
    }

    /**
     * Parses text and keeps its comments. Use this only for rewriting, because SnakeYAML accepts comments in fewer
     * places than YAML allows.
     */
    static Optional<Node> parseWithComments(String text) throws ConfigSyntaxException {
        return compose(text, limits().setProcessComments(true));
    }

    /** Whether a text has so many comments and blank lines in a row that {@link #parseWithComments} would stall. */
    static boolean hasOverlongCommentRun(String text) {
        int run = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext() && run <= MAX_COMMENT_RUN; ) {
            run = isCommentOrBlank(lines.next()) ? run + 1 : 0;
        }
        return run > MAX_COMMENT_RUN;
    }

    static boolean isCommentOrBlank(String line) {
        return line.isBlank() || line.stripLeading().startsWith("#");
    }

    static String format(Node root) {
        var options = new DumperOptions();
        options.setProcessComments(true);
        options.setSplitLines(false);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        var text = new StringWriter();
        new Yaml(options).serialize(root, text);
        return text.toString();
    }

    /**
     * Returns the comments that are in the text but not in its nodes, one per line. SnakeYAML drops comments between
     * brackets or braces.
     */
    static String droppedComments(String text, Node root) {
        if (text.indexOf('#') < 0) {
            return "";
        }
        Set<String> dropped = commentsIn(text);
        dropped.removeAll(commentsIn(format(root)));
        return dropped.stream().map(comment -> "#" + comment + "\n").collect(Collectors.joining());
    }

    private static Set<String> commentsIn(String text) {
        Set<String> comments = new LinkedHashSet<>();
        var scanner = new ScannerImpl(new StreamReader(text), limits().setProcessComments(true));
        while (!scanner.checkToken(Token.ID.StreamEnd)) {
            if (scanner.getToken() instanceof CommentToken comment
                    && comment.getCommentType() != CommentType.BLANK_LINE) {
                comments.add(comment.getValue());
            }
        }
        return comments;
    }

    private static LoaderOptions limits() {
        var options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE); // The file's size has been limited already.
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        return options;
    }

    private static Optional<Node> compose(String text, LoaderOptions options) throws ConfigSyntaxException {
        checkLines(text.lines().toList());
        var reader = new StreamReader(text);
        try {
            return Optional.ofNullable(
                    new Composer(new ParserImpl(reader, options), new Resolver(), options).getSingleNode());
        } catch (MarkedYAMLException e) {
            throw syntaxError(e);
        } catch (YAMLException e) {
            throw new ConfigSyntaxException(
                    reader.getLine() + 1,
                    "The YAML is too complex: " + e.getMessage() + ".",
                    "Use at most " + MAX_DEPTH + " levels and " + options.getMaxAliasesForCollections() + " aliases.");
        } catch (NumberFormatException e) {
            throw new ConfigSyntaxException(
                    reader.getLine() + 1,
                    "An escape in double quotes is not a character.",
                    "Put text that has backslashes in single quotes.");
        } catch (RuntimeException e) {
            // SnakeYAML throws other exceptions for some input, such as a tag that ends in an escaped space.
            throw new ConfigSyntaxException(
                    reader.getLine() + 1, "This is not valid YAML.", "Put text that has punctuation in single quotes.");
        }
    }

    private static void checkLines(List<String> lines) throws ConfigSyntaxException {
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.length() > MAX_LINE) {
                throw new ConfigSyntaxException(
                        i + 1, "The line is longer than " + MAX_LINE + " characters.", "Split it into shorter lines.");
            }
            if (!StreamReader.isPrintable(line)) {
                throw new ConfigSyntaxException(
                        i + 1,
                        "The line holds a control character, so this may not be a text file.",
                        "Delete the character, or name a YAML file that is saved as UTF-8.");
            }
        }
    }

    private static ConfigSyntaxException syntaxError(MarkedYAMLException e) {
        int line = e.getProblemMark().getLine() + 1;
        Mark start = e.getContextMark();
        String from = start == null || start.getLine() + 1 == line ? "" : " from line " + (start.getLine() + 1);
        String context = e.getContext() == null ? "" : e.getContext() + from + ", ";
        return new ConfigSyntaxException(
                line,
                "This is not valid YAML: " + context + e.getProblem() + ".",
                "Indent with spaces, put a space after each colon, and put text that has backslashes or"
                        + " punctuation in single quotes.");
    }
}
