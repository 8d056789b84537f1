package org.gpibworkbench.bridge.config.gpibconf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What linux-gpib 4.3.7 accepts, written from its description and sharing nothing with the reader under test. */
final class LinuxGpibGrammar {
    private static final String NUMBER = "(?:0[xX]\\p{XDigit}+|[1-9]\\d*|0[0-7]*)";
    private static final String STRING = "(?:\"[^\"]*\"|[A-Za-z_][\\w-]*)";
    private static final String TIME =
            "(?:T(?:NONE|(?:1|3|10|30|100|300|1000)[um]?s)|(?!10s)(?:1|3|10|30|100|300|1000)[um]?s|none|\\d+)";
    private static final String COMMON = "(?:minor|pad|sad|eos)=" + NUMBER + "|name=" + STRING + "|tim(?:eout|o)="
            + TIME + "|set-(?:reos|xeos|bin|eot)=(?:yes|no)";
    private static final String OF_INTERFACE = COMMON + "|(?:board_type|sysfs_device_path)=" + STRING
            + "|master=(?:yes|no)|(?:base|irq|dma|pci_bus|pci_slot)=" + NUMBER;
    private static final Pattern TOKEN =
            Pattern.compile("\\G(?:[ \\t\\n]+|/\\*.*?\\*/|//[^\\n]*\\n|(\"[^\"]*\"|[\\w-]+|[{}=]))", Pattern.DOTALL);

    private LinuxGpibGrammar() {}

    static void assertAccepts(byte[] file) {
        String text = new String(file, StandardCharsets.ISO_8859_1);
        Deque<String> tokens = new ArrayDeque<>();
        Matcher token = TOKEN.matcher(text);
        int end = 0;
        for (; token.find(); end = token.end()) {
            Optional.ofNullable(token.group(1)).ifPresent(tokens::add);
        }
        assertThat(text.substring(end)).as("what the lexer cannot read").isEmpty();

        Map<String, String> pads = new HashMap<>();
        List<Map<String, String>> devices = new ArrayList<>();
        while (!tokens.isEmpty()) {
            String kind = tokens.remove();
            assertThat(kind + tokens.remove()).isIn("interface{", "device{");
            Map<String, String> block = new LinkedHashMap<>();
            for (String key = tokens.remove(); !key.equals("}"); key = tokens.remove()) {
                assertThat(tokens.remove()).isEqualTo("=");
                block.put(key, tokens.remove());
                assertThat(key + "=" + block.get(key)).matches(kind.equals("device") ? COMMON : OF_INTERFACE);
            }
            assertThat(Integer.decode(block.get("minor"))).isBetween(0, 15);
            assertThat(Integer.decode(block.get("pad"))).isBetween(0, 30);
            assertThat(Integer.decode(block.getOrDefault("sad", "0")))
                    .matches(sad -> sad == 0 || (sad >= 95 && sad <= 127));
            if (kind.equals("device")) {
                devices.add(block);
            } else {
                assertThat(block.keySet()).first().isEqualTo("minor");
                assertThat(pads.put(block.get("minor"), block.get("pad"))).isNull();
            }
        }
        assertThat(pads.size() + devices.size()).isLessThanOrEqualTo(63);
        for (Map<String, String> device : devices) {
            assertThat(device).containsKey("name");
            assertThat(pads.get(device.get("minor"))).isNotNull().isNotEqualTo(device.get("pad"));
        }
    }
}
