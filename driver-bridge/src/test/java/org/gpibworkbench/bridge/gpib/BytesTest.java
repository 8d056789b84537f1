package org.gpibworkbench.bridge.gpib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;

class BytesTest {
    private final Bytes shared = Bytes.latin1("<0123456789>").slice(1, 11);
    private final Bytes copy = Bytes.latin1("0123456789");

    @Test
    void aSliceThatSharesItsArrayShowsNothingAroundIt() throws Exception {
        var written = new ByteArrayOutputStream();
        shared.writeTo(written);

        assertThat(shared).isEqualTo(copy).hasSameHashCodeAs(copy).hasToString("0123456789");
        assertThat(written.toByteArray()).isEqualTo(shared.toArray()).isEqualTo(copy.toArray());
        assertThat(shared.asBuffer()).isEqualTo(ByteBuffer.wrap(copy.toArray()));
        assertThat(shared.asBuffer().capacity()).isEqualTo(10);
        assertThat(shared.slice(1, 9).concat(shared).toLatin1()).isEqualTo("123456780123456789");
        assertThat(shared.endsWith(Bytes.latin1("789"))).isTrue();
        assertThat(shared.endsWith(Bytes.latin1("<0123456789"))).isFalse();
        assertThat(shared.slice(9, 11)).isEqualTo(Bytes.of('9', 0));
        assertThatThrownBy(() -> shared.at(10)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> shared.at(-1)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
