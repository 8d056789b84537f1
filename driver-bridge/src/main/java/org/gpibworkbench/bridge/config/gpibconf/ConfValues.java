package org.gpibworkbench.bridge.config.gpibconf;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Timeout;

/** Converts gpib.conf values to their canonical form, and fixes those that linux-gpib would reject or misread. */
final class ConfValues {
    static final int MAX_MINOR = 15;

    /** linux-gpib has a 32nd secondary address, which IEEE 488 does not. */
    static final int EXTRA_SAD = 127;

    private static final int ALSO_NO_SAD = 95;
    private static final Pattern NUMBER = Pattern.compile("0[xX]\\p{XDigit}{1,7}|\\d{1,9}");

    /** Matches the words that linux-gpib does not read as strings unless they are quoted. */
    private static final Pattern NOT_A_STRING = Pattern.compile(
            "0[xX]\\p{XDigit}+|\\d+|T?\\d+[um]?s|TNONE|none|yes|no|interface|device|minor|name|pad|sad|timeout|timo|eos|master"
                    + "|controller|base|irq|dma|autopoll|DCL|LLO|EXCL|.*\\..*");

    private ConfValues() {}

    static String string(ConfToken value, ConfWarnings diagnostics) {
        return !value.quoted() && NOT_A_STRING.matcher(value.text()).matches()
                ? fixed(value, quote(value.text()), value.text() + " needs double quotes", diagnostics)
                : quote(value.text());
    }

    static String minor(ConfToken value, ConfWarnings diagnostics) throws ConfigSyntaxException {
        int minor = number(value, InterfaceName.MAX, "Use the board's number, 0 to 15.", diagnostics);
        if (minor > MAX_MINOR) {
            diagnostics.rejected(value.line(), "the highest minor allowed is " + MAX_MINOR);
        }
        return String.valueOf(minor);
    }

    static String primary(ConfToken value, ConfWarnings diagnostics) throws ConfigSyntaxException {
        return String.valueOf(number(value, Address.MAX, "Use a primary address from 0 to 30.", diagnostics));
    }

    static String secondary(ConfToken value, ConfWarnings diagnostics) throws ConfigSyntaxException {
        String remedy = "Use 0 for no secondary address, or 96 to 126.";
        int sad = number(value, EXTRA_SAD, remedy, diagnostics);
        if (sad == Address.NO_SAD || sad == ALSO_NO_SAD) {
            return "0";
        } else if (sad <= Address.MAX) {
            int meant = sad + BusCommand.SECONDARY;
            return fixed(
                    value,
                    String.valueOf(meant),
                    "secondary address " + sad + " must be written as " + meant,
                    diagnostics);
        } else if (sad < BusCommand.SECONDARY) {
            throw unreadable(value, remedy);
        }
        return String.valueOf(sad);
    }

    static String eos(ConfToken value, ConfWarnings diagnostics) throws ConfigSyntaxException {
        int word = number(value, Integer.MAX_VALUE, "Use a byte, such as 0x0a.", diagnostics);
        if (word > Eos.BYTE) {
            diagnostics.note(value.line(), "Only the low byte of " + value.text() + " counts.");
        }
        return hex(word & Eos.BYTE);
    }

    static String flag(ConfToken value, ConfWarnings diagnostics) throws ConfigSyntaxException {
        try {
            String meant = Fields.SEND_EOI.parse(value.text()) ? "yes" : "no";
            return !value.quoted() && value.text().equals(meant)
                    ? meant
                    : fixed(value, meant, "a switch must be yes or no", diagnostics);
        } catch (GpibException e) {
            throw unreadable(value, "Use yes or no.");
        }
    }

    static String timeout(ConfToken value, ConfWarnings diagnostics) throws ConfigSyntaxException {
        String remedy = "Use a constant such as T3s or T300ms.";
        if (NUMBER.matcher(value.text()).matches()) {
            Timeout coded = Timeout.ofCode(number(value, Integer.MAX_VALUE, remedy, diagnostics))
                    .orElse(Timeout.NONE);
            diagnostics.note(
                    value.line(),
                    "A bare timeout is a code, not seconds: " + value.text() + " means " + coded.word() + ".");
            return constant(coded);
        }
        try {
            Timeout timeout = Timeout.parse(value.text());
            if (value.text().equals(Timeout.T10S.word())) {
                diagnostics.note(
                        value.line(),
                        "linux-gpib misreads 10s as 1 second, and needs T10s. It is taken as 10 seconds.");
                diagnostics.addFix(value.replacedBy(constant(timeout)));
            } else if (value.quoted()
                    || !List.of(constant(timeout), timeout.word()).contains(value.text())) {
                fixed(
                        value,
                        constant(timeout),
                        "it has no timeout " + value.text() + "; the next is " + constant(timeout),
                        diagnostics);
            }
            return constant(timeout);
        } catch (GpibException e) {
            throw unreadable(value, remedy);
        }
    }

    static String constant(Timeout timeout) {
        return timeout == Timeout.NONE ? "TNONE" : "T" + timeout.word();
    }

    static String hex(int value) {
        return String.format(Locale.ROOT, "0x%02x", value);
    }

    /** There are no escapes, so the text must hold no double quote. */
    static String quote(String text) {
        return '"' + text + '"';
    }

    static String unquote(String text) {
        return text.startsWith("\"") ? text.substring(1, text.length() - 1) : text;
    }

    private static int number(ConfToken value, int max, String remedy, ConfWarnings diagnostics)
            throws ConfigSyntaxException {
        String text = value.text();
        if (value.quoted() || !NUMBER.matcher(text).matches()) {
            throw unreadable(value, remedy);
        }
        boolean badOctal = text.matches("0\\d*[89]\\d*");
        int number = badOctal ? Integer.parseInt(text) : Integer.decode(text);
        if (number > max) {
            throw unreadable(value, remedy);
        } else if (badOctal) {
            diagnostics.note(
                    value.line(),
                    "linux-gpib misreads " + text + " as octal, and stops at the 8 or 9. It is taken as " + number
                            + ".");
            diagnostics.addFix(value.replacedBy(String.valueOf(number)));
        } else if (text.matches("0\\d+") && number != Integer.parseInt(text)) {
            diagnostics.note(value.line(), "A leading zero means octal, so " + text + " is " + number + ".");
        }
        return number;
    }

    private static String fixed(ConfToken value, String meant, String because, ConfWarnings diagnostics) {
        diagnostics.rejected(value.line(), because);
        diagnostics.addFix(value.replacedBy(meant));
        return meant;
    }

    private static ConfigSyntaxException unreadable(ConfToken value, String remedy) {
        return new ConfigSyntaxException(value.line(), "The value cannot be \"" + value.text() + "\".", remedy);
    }

    interface Reader {
        String read(ConfToken value, ConfWarnings diagnostics) throws ConfigSyntaxException;
    }
}
