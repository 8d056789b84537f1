package org.gpibworkbench.bridge.tool.interactive;

import static org.assertj.core.api.Assertions.assertThat;

import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.gpib.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandCompleterTest extends InteractiveSessionTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ibwr                 ; 0  ; ibwrt ibwrta ibwrtf
            5*IBCL               ; 2  ; ibclr
            ibsi                 ; 0  ; ''
            ibask IbaTM          ; 6  ; IbaTMO
            ibconfig tmo         ; 9  ; IbcTMO
            ibconfig IbcTMO T300 ; 16 ; T300ms T300s T300us
            ibdev 0 1 0 TN       ; 12 ; TNONE
            ibdev 0 1 no         ; 10 ; NO_SAD
            ibdev 0 1 0 3 1 REOS|b ; 21 ; BIN
            ibwait TIMO CM       ; 12 ; CMPL
            set u                ; 4  ; ud0
            ibfind dev3          ; 7  ; dev3 dev30 dev31 dev32
            help findl           ; 5  ; FindLstn
            buffer b             ; 7  ; brief
            ibwrt "a T           ; 6  ; ''
            """)
    void completionsSuitTheirPlaceAndThePrompt(String typed, int start, String completions) {
        type(METER);
        CompletionResult assistance = interpreter.assist(typed, Configuration.DEFAULT);

        assertThat(assistance.start()).isEqualTo(start);
        assertThat(String.join(" ", assistance.completions())).isEqualTo(completions);
    }

    @Test
    void theHintFollowsTheArgumentsEvenThroughAQuestion() {
        assertThat(assist("send").expected()).isEqualTo("<address> <string> <end mode>");
        assertThat(assist("send 22 \"a b").expected()).isEqualTo("<end mode>");
        assertThat(assist("ibtmo ").explanation()).contains(Range.TIMEOUT.toString());

        type("ibdev 99 22 0");
        assertThat(assist("").expected()).isEqualTo("<timeout> <EOI flag> <EOS mode and byte>");
    }

    private CompletionResult assist(String typed) {
        return interpreter.assist(typed, Configuration.DEFAULT);
    }
}
