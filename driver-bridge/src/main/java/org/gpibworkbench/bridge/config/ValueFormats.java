package org.gpibworkbench.bridge.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;

/** The formats of setting values. The parsers accept what people type: upper or lower case, with or without spaces. */
public final class ValueFormats {
    // A leading zero does not mean octal, as it does in C and YAML 1.1: whoever types 010 means ten.
    private static final Pattern NUMBER = Pattern.compile("\\+?(\\d{1,9})(?:\\.0+)?|0x(\\p{XDigit}{1,7})");
    private static final Pattern HOST_NAME =
            Pattern.compile("[\\p{Alnum}_][\\p{Alnum}_.-]{0,252}|[\\p{XDigit}.]*(:[\\p{XDigit}.]*){2,7}(%\\w+)?");
    private static final Set<String> YES = Set.of("true", "yes", "y", "on", "1");
    private static final Set<String> NO = Set.of("false", "no", "n", "off", "0");
    private static final Set<String> NONE_WORDS = Set.of("none", "off", "no", "false", "never", "disabled");
    private static final List<String> TIMINGS = List.of("2 µs", "500 ns", "350 ns");
    private static final String STANDARD_POLL = "2 µs";
    private static final Duration MAX_PAUSE = Duration.ofSeconds(60);
    private static final int LF = '\n';
    private static final int CR = '\r';

    static final String IDN = "*IDN?";
    static final String NEVER = "never";

    public static final ValueFormat<String> TEXT = ValueFormat.typed(String::strip, text -> text);
    public static final ValueFormat<String> WORD = ValueFormat.typed(ValueFormats::parseWord, text -> text);
    static final ValueFormat<String> NAME =
            ValueFormat.typed(text -> text.isBlank() ? "" : NameRules.parse(text), text -> text);
    /** In a gpib.conf, minor 1 can have the name gpib0. */
    static final ValueFormat<String> BOARD_NAME = ValueFormat.typed(
            text -> text.isBlank() || text.strip().matches("(?i)GPIB\\d{1,2}") ? text.strip() : NameRules.parse(text),
            text -> text);

    static final ValueFormat<String> HOST = ValueFormat.typed(ValueFormats::parseHost, text -> text);
    static final ValueFormat<MacAddress> MAC = ValueFormat.typed(MacAddress::parse, MacAddress::toString);
    static final ValueFormat<InterfaceName> INTERFACE = ValueFormat.typed(InterfaceName::parse, InterfaceName::toString)
            .chosenFrom(IntStream.rangeClosed(0, InterfaceName.MAX).mapToObj(InterfaceName::new));

    static final ValueFormat<LateReplyCheck> LATE_REPLY_CHECK = ValueFormat.typed(
                    LateReplyCheck::parse, LateReplyCheck::word)
            .labelled(LateReplyCheck::toString)
            .chosenFrom(Stream.of(LateReplyCheck.values()));
    public static final ValueFormat<Path> FILE = ValueFormat.typed(
                    text -> parsePath(unquoted(text), Path.of("")), Path::toString)
            .entered(Field.Input.FILE, List.of());
    public static final ValueFormat<Boolean> FLAG = ValueFormat.typed(ValueFormats::parseFlag, String::valueOf)
            .labelled(on -> on ? "On" : "Off")
            .entered(Field.Input.SWITCH, List.of(true, false));
    static final ValueFormat<Integer> PRIMARY = number(0, Address.MAX).chosenFrom(upTo(Address.MAX));
    /**
     * A secondary address, which is stored as NI-488.2's {@code sad} (96 to 126) and shown as VISA numbers it (0 to
     * 30).
     */
    static final ValueFormat<Integer> SECONDARY = ValueFormat.typed(
                    ValueFormats::parseSecondary,
                    sad -> sad == Address.NO_SAD ? "none" : String.valueOf(sad - BusCommand.SECONDARY))
            .labelled(sad -> sad == Address.NO_SAD ? "None" : (sad - BusCommand.SECONDARY) + " (" + sad + ")")
            .chosenFrom(
                    Stream.concat(Stream.of(Address.NO_SAD), upTo(Address.MAX).map(n -> n + BusCommand.SECONDARY)));

    static final ValueFormat<Timeout> TIMEOUT = ValueFormat.typed(Timeout::parse, Timeout::word)
            .labelled(Timeout::toString)
            .chosenFrom(Stream.of(Timeout.values()));
    static final ValueFormat<Integer> BYTE = ValueFormat.typed(ValueFormats::parseByte, ValueFormats::hex)
            .labelled(ValueFormats::byteLabel)
            .entered(Field.Input.SUGGESTED, List.of(0, LF, CR));
    static final ValueFormat<Optional<Integer>> READ_END = ValueFormat.<Optional<Integer>>typed(
                    text -> NONE_WORDS.contains(fold(text)) || fold(text).equals("eoi")
                            ? Optional.empty()
                            : Optional.of(parseByte(text)),
                    end -> end.map(value -> value == LF || value == CR ? fold(byteLabel(value)) : hex(value))
                            .orElse("none"))
            .labelled(end -> end.map(ValueFormats::byteLabel).orElse("None"))
            .entered(Field.Input.SUGGESTED, List.of(Optional.empty(), Optional.of(LF), Optional.of(CR)));
    static final ValueFormat<Termination> WRITE_END = ValueFormat.typed(
                    ValueFormats::parseTermination, end -> fold(end.name()))
            .labelled(Termination::toString)
            .chosenFrom(Stream.of(Termination.values()));
    static final ValueFormat<Integer> TIMING = ofLabels(
                    ValueFormats::parseTiming,
                    code -> code >= 1 && code <= TIMINGS.size() ? TIMINGS.get(code - 1) : "code " + code)
            .chosenFrom(Stream.of(1, 2, 3));
    static final ValueFormat<Integer> POLL_DURATION = ofLabels(
                    ValueFormats::parsePollDuration,
                    code -> code == 0
                            ? STANDARD_POLL
                            : Timeout.ofCode(code).map(Timeout::toString).orElse("code " + code))
            .chosenFrom(upTo(Timeout.T1000S.code()));
    static final ValueFormat<Integer> CABLE = ofLabels(
                    ValueFormats::parseCable, metres -> metres == 0 ? "Off" : metres + " m")
            .chosenFrom(upTo(15));
    static final ValueFormat<Duration> PAUSE =
            ValueFormat.typed(ValueFormats::parsePause, Durations::word).labelled(Durations::label);
    static final ValueFormat<String> QUERY = ValueFormat.typed(ValueFormats::parseQuery, text -> text)
            .entered(Field.Input.SUGGESTED, List.of(IDN, "ID?", NEVER));

    private ValueFormats() {}

    public static ValueFormat<Integer> number(int min, int max) {
        return ValueFormat.typed(
                text -> numberIn(text, min, max).orElseThrow(() -> expected("a number from " + min + " to " + max)),
                String::valueOf);
    }

    /** Parses a path that may start with {@code ~}, or be relative to {@code folder}. */
    static Path parsePath(String text, Path folder) throws GpibException {
        try {
            return text.matches("(?s)~([/\\\\].*)?")
                    ? ConfigLocation.current().home().resolve(text.replaceFirst("~[/\\\\]*", ""))
                    : folder.toAbsolutePath().resolve(text);
        } catch (InvalidPathException e) {
            throw expected("a path that is valid on this system");
        }
    }

    /** Windows Explorer's "Copy as path" adds quotes. */
    private static String unquoted(String text) {
        return text.replaceFirst("(?s)^\"(.+)\"$", "$1");
    }

    private static ValueFormat<Integer> ofLabels(ValueFormat.Parser<Integer> parser, Function<Integer, String> label) {
        return ValueFormat.typed(parser, label.andThen(ValueFormats::fold)).labelled(label);
    }

    private static boolean parseFlag(String text) throws GpibException {
        if (!YES.contains(fold(text)) && !NO.contains(fold(text))) {
            throw expected("true or false");
        }
        return YES.contains(fold(text));
    }

    private static String parseWord(String text) throws GpibException {
        if (!text.strip().matches("[\\w.-]{0,99}")) {
            throw expected("letters, digits, dots, dashes and underscores");
        }
        return text.strip();
    }

    private static String parseHost(String text) throws GpibException {
        String host = text.strip();
        if (host.matches("[\\d.]+")) {
            return Ipv4Address.parse(host).toString();
        } else if (!host.isEmpty() && !HOST_NAME.matcher(host).matches()) {
            throw expected("a host name or an IP address alone, such as 192.168.1.20. The port is a separate setting");
        }
        return host;
    }

    private static int parseSecondary(String text) throws GpibException {
        String number = text.replaceFirst("\\(\\d+\\)$", "");
        return NONE_WORDS.contains(fold(text))
                ? Address.NO_SAD
                : numberIn(number, 0, Address.MAX)
                        .map(secondary -> secondary + BusCommand.SECONDARY)
                        .or(() -> numberIn(number, BusCommand.SECONDARY, BusCommand.SECONDARY + Address.MAX))
                        .orElseThrow(() -> expected("none, or 0 to 30; 96 to 126 means the same"));
    }

    private static int parseByte(String text) throws GpibException {
        if (text.matches("[\\x00-\\x7F&&\\D]")) {
            return text.charAt(0);
        }
        return switch (fold(text)) {
            case "lf", "\\n" -> LF;
            case "cr", "\\r" -> CR;
            default ->
                numberIn(text.replace("\\x", "0x"), 0, 0xFF)
                        .orElseThrow(() ->
                                expected("one byte: lf, cr, a character, or a number from 0 to 255 such as 0x03"));
        };
    }

    private static Termination parseTermination(String text) throws GpibException {
        return switch (fold(text.replace("\r", "\\r").replace("\n", "\\n")).replaceAll("[-+/]", "")) {
            case "lf", "\\n" -> Termination.LF;
            case "cr", "\\r" -> Termination.CR;
            case "crlf", "\\r\\n" -> Termination.CRLF;
            case "none" -> Termination.NONE;
            default -> throw expected("lf, cr, crlf or none");
        };
    }

    private static int parseTiming(String text) throws GpibException {
        int index = TIMINGS.stream().map(ValueFormats::fold).toList().indexOf(fold(text));
        if (index < 0) {
            throw expected("2us, 500ns or 350ns");
        }
        return index + 1;
    }

    private static int parsePollDuration(String text) throws GpibException {
        if (Durations.parse(text).isEmpty()) {
            throw expected("2us, or a longer time such as 10us");
        }
        return Durations.parse(text).equals(Durations.parse(STANDARD_POLL))
                ? 0
                : Timeout.parse(text).code();
    }

    private static int parseCable(String text) throws GpibException {
        return NONE_WORDS.contains(fold(text))
                ? 0
                : numberIn(fold(text).replaceFirst("m$", ""), 0, 15)
                        .orElseThrow(() -> expected("off, or whole metres from 1 to 15"));
    }

    private static Duration parsePause(String text) throws GpibException {
        return fold(text).equals("0") || NONE_WORDS.contains(fold(text))
                ? Duration.ZERO
                : Durations.parse(text)
                        .filter(time -> time.compareTo(MAX_PAUSE) <= 0)
                        .map(time -> time.truncatedTo(ChronoUnit.MICROS))
                        .orElseThrow(() -> expected("a time with its unit, up to 60s, such as 50ms"));
    }

    /**
     * Parses an identification query. Words that mean yes or no are translated, so that they are never sent to an
     * instrument.
     */
    private static String parseQuery(String text) throws GpibException {
        if (NONE_WORDS.contains(fold(text))) {
            return NEVER;
        } else if (Set.of("true", "yes", "on").contains(fold(text))) {
            return IDN;
        } else if (Escapes.parse(text.strip()).isEmpty()) {
            throw expected("*IDN?, another query such as ID?, or never");
        }
        return text.strip();
    }

    private static Optional<Integer> numberIn(String text, int min, int max) {
        Matcher digits = NUMBER.matcher(text.replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT));
        if (!digits.matches()) {
            return Optional.empty();
        }
        int number =
                digits.group(1) != null ? Integer.parseInt(digits.group(1)) : Integer.parseInt(digits.group(2), 16);
        return Optional.of(number).filter(value -> value >= min && value <= max);
    }

    private static String byteLabel(int value) {
        return value == LF ? "LF" : value == CR ? "CR" : hex(value);
    }

    private static String hex(int value) {
        return String.format(Locale.ROOT, "0x%02X", value);
    }

    private static Stream<Integer> upTo(int max) {
        return IntStream.rangeClosed(0, max).boxed();
    }

    static String fold(String text) {
        return text.replaceAll("[\\h\\v]", "").toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u");
    }

    private static GpibException expected(String what) {
        return GpibException.badInput("", "Use " + what + ".");
    }
}
