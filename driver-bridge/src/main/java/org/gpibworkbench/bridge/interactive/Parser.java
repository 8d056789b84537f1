package org.gpibworkbench.bridge.interactive;

import java.util.List;
import org.gpibworkbench.bridge.gpib.support.Nearest;

/** Turns a line into a statement. Whether a number is in range is for the driver to say, as it would to a program. */
final class Parser {
    private static final Slot TIMES = new Slot("count", Slot.Form.NUMBER, "a count from 1 to " + Integer.MAX_VALUE);

    /** What a decoder leaves in place of bytes that it cannot read. */
    private static final char UNREADABLE = '\uFFFD';

    private Parser() {}

    static Statement parse(String line) throws Mistake {
        Words words = wordsOf(line);
        Word name = words.next();
        int times = 1;
        if (words.isAt('*')
                && Character.isDigit(line.charAt(name.end() - 1))
                && Verb.named(name.text()).isEmpty()) {
            times = times(name);
            Word star = words.next();
            name = words.hasNext() ? words.next() : star;
        }
        return fill(new Statement(times, name, verb(name), List.of()), words);
    }

    /** Takes a line as the answer to a statement's question. It may answer the next ones too. */
    static Statement answer(Statement asking, String line) throws Mistake {
        return fill(asking, wordsOf(line));
    }

    private static Statement fill(Statement start, Words words) throws Mistake {
        Statement statement = start;
        while (words.hasNext()) {
            List<Slot> remaining = statement.remaining();
            if (remaining.isEmpty()) {
                Word extra = words.rest();
                throw new Mistake(
                        extra,
                        extra + " is more than " + start.verb().symbol() + " takes.",
                        "The form is: " + start.verb().usage());
            }
            statement = statement.with(Argument.read(words, remaining.get(0)));
        }
        return statement;
    }

    private static Verb verb(Word name) throws Mistake {
        Verb verb = Verb.named(name.text())
                .orElseThrow(() -> Mistake.unknown(
                        name,
                        "a command",
                        Nearest.to(name.text(), Verb.all().map(Verb::symbol).toList()),
                        "Type help for the commands. Text for an instrument goes in quotes after ibwrt."));
        if (verb == Auxiliary.TIMES) {
            throw new Mistake(
                    name,
                    "A * goes between a count and a command, as in 5 * ibrsp.",
                    "To send a command such as *IDN?, type ibwrt \"*IDN?\\n\".");
        }
        return verb;
    }

    private static int times(Word count) throws Mistake {
        int times = Numerals.one(count, TIMES);
        if (times < 1) {
            throw new Mistake(count, "A command cannot run " + times + " times.", TIMES.advice());
        }
        return times;
    }

    /** A guess at the code page could send an instrument the wrong bytes. */
    private static Words wordsOf(String line) throws Mistake {
        int unreadable = line.indexOf(UNREADABLE);
        if (unreadable >= 0) {
            throw new Mistake(
                    new Word(line, unreadable, unreadable + 1),
                    "This character is not in UTF-8 or UTF-16.",
                    "Save the file as UTF-8. In a string, a byte can be written as \\xB5.");
        }
        return new Words(line);
    }
}
