package org.gpibworkbench.bridge.core.message;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Splits the identities of instruments that are older than IEEE 488.2, where each maker has a form of its own. */
final class LegacyIdentities {
    /** Tektronix and some HP instruments repeat the query's header before the answer. */
    private static final String HEADER = "(?i:ID +)?";

    /** Each form has three groups: the maker, the model and the firmware version. */
    private static final List<Pattern> FORMS = Stream.of(
                    // ID TEK/2230,V81.1,VERS:14; The second field is the version of Tektronix Codes and Formats.
                    "(?i)((?:SONY[_/])?TEK)/([^,;]+)(?:, *(?:V|CF:)\\d\\d\\.\\w+)?,?(.*?);?",
                    // HP3458A, ID HP6032A or HP8560A,002,H02. What follows the model is a list of options.
                    "(HP) ?(\\d{3,5}[A-Z]{0,2})(?:[,;].*)?()",
                    // MDL7651REV1.05, from Yokogawa.
                    "()MDL(\\w+?)REV(\\S+)",
                    // 08350B REV 1,5 from an HP sweeper.
                    "()0?(\\d{4,5}[A-Z]) +REV +(.+)")
            .map(form -> Pattern.compile(HEADER + form))
            .toList();

    /** Matches an identity such as {@code ITC503 Version 1.11 (c) OXFORD 1997}, which has the maker last. */
    private static final Pattern OXFORD = Pattern.compile("(\\S+) +Version +(\\S+) +\\(c\\) +(\\D+?) *\\d*");

    /** A Keithley answers U0X with its model number, followed at once by its settings. */
    private static final Pattern KEITHLEY_STATUS_WORD = Pattern.compile("(6512|[1-9]\\d\\d)(?![.,]).*");

    private LegacyIdentities() {}

    /** Splits printable text into fields, if it has one of the known forms. */
    static Optional<Identity> parse(String query, String text) {
        return FORMS.stream()
                .flatMap(form -> match(form, text).stream())
                .findFirst()
                .map(found -> identity(found.group(1), found.group(2), found.group(3), text))
                .or(() -> match(OXFORD, text)
                        .map(found -> identity(found.group(3), found.group(1), found.group(2), text)))
                .or(() -> match(KEITHLEY_STATUS_WORD, text)
                        .filter(found -> query.equalsIgnoreCase("U0X"))
                        .map(found -> identity("", found.group(1), "", text)));
    }

    /** Treats text of no known form as the model name. */
    static Identity bare(String text) {
        return identity("", text.replaceAll("^" + HEADER + "|;$", ""), "", text);
    }

    private static Optional<Matcher> match(Pattern form, String text) {
        return Optional.of(form.matcher(text)).filter(Matcher::matches);
    }

    private static Identity identity(String maker, String model, String firmware, String text) {
        return new Identity(maker.replace('_', ' '), model.strip(), "", firmware.strip(), text);
    }
}
