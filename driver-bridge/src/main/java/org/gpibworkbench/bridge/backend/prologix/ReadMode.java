package org.gpibworkbench.bridge.backend.prologix;

import java.util.Map;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.PictureStream;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Eos;

/**
 * A read command for the adapter, and the way in which that read ends.
 *
 * @param line the command
 * @param stopByte the byte after which the adapter stops, or empty if it stops at EOI
 * @param marksEoi whether the adapter reports EOI. An AR488 watches for EOI or for a terminator, but never for both
 * @param isPicture whether it reads part of a {@link PictureStream}
 */
record ReadMode(String line, OptionalInt stopByte, boolean marksEoi, boolean isPicture) {
    static final ReadMode TO_EOI = new ReadMode("++read eoi", OptionalInt.empty(), true, false);

    /** The values of {@code ++eor} for CR, LF and ETX, which every AR488 knows. */
    private static final Map<Integer, Integer> EOR_CODES = Map.of(0x0D, 1, 0x0A, 2, 0x03, 5);

    /** An AR488 refuses a stop byte that has only one digit. */
    private static final int MIN_AR488_STOP_BYTE = 10;

    /**
     * Sets the adapter up to stop at the EOS byte if it can, and returns the command. That is the only way to end a read
     * of a meter that never sends EOI and never pauses.
     */
    static ReadMode prepare(Eos eos, PrologixModel model, PrologixSettings settings) throws AdapterException {
        boolean isPicture = PictureStream.isReadWith(eos);
        // Such a read goes on past EOI, so a Prologix would put a marker into the data after every record of a plot.
        boolean hidesMarker = isPicture && !model.isAr488();
        settings.send(PrologixSetting.EOT_ENABLE, hidesMarker ? 0 : 1);
        int terminator = eos.word() & Eos.BYTE;
        if (!eos.endsRead(terminator) || terminator == ReplyDecoder.MARKER) {
            return TO_EOI;
        }
        var toByte = new ReadMode(
                "++read " + terminator, OptionalInt.of(terminator), !model.isAr488() && !hidesMarker, isPicture);
        if (!model.isAr488()) {
            return toByte;
        }
        Integer eor = EOR_CODES.get(terminator);
        if (eor != null) {
            settings.send(PrologixSetting.EOI, 0);
            settings.send(PrologixSetting.EOR, eor);
            return new ReadMode("++read", toByte.stopByte(), false, isPicture);
        } else if (model.readsToAnyByte() && terminator >= MIN_AR488_STOP_BYTE) {
            settings.send(PrologixSetting.EOI, 0);
            // With ++eor 7, the read would wait for EOI.
            settings.send(PrologixSetting.EOR, 0);
            return toByte;
        }
        return new ReadMode(TO_EOI.line(), OptionalInt.empty(), true, isPicture);
    }
}
