package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;

class OutputOptionTest extends CommandLineTest {
    @Test
    void anIncompleteReplyIsKeptBesideTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("wave.bin"), "good");

        Run run = run("query", "GPIB99::7", "WAV:POIN 500;DATA?", "--block", "--count=99", "--output=" + file);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("wave.bin was left as it was", "wave.partial.bin", "bytes short");
        assertThat(file).hasContent("good");
        assertThat(folder.resolve("wave.partial.bin")).isNotEmptyFile();
    }

    @Test
    void aBlockIsComparedWithItsHeader() throws IOException {
        Path bench = Files.writeString(folder.resolve("bench.yaml"), """
                spec: "1.1"
                devices:
                  analyser:
                    dialogues:
                      - {q: "SWAPPED?", x-bytes: '#A\\x02\\x00\\x01\\n'}
                      - {q: "LONG?", x-bytes: '#12\\x01\\n\\x03\\x04'}
                resources:
                  GPIB0::4::INSTR: {device: analyser}
                """);
        ok("add", "GPIB1", "--type", "simulator", "--bench", bench.toString());
        Path file = folder.resolve("trace.bin");

        ok("query", "GPIB1::4", "SWAPPED?", "--block", "--eos=lf", "--output=" + file);
        Run payload = run("query", "GPIB1::4", "LONG?", "--block", "--eos=lf", "--output=" + file);

        assertThat(payload.status()).isEqualTo(1);
        assertThat(payload.err()).contains("announces 2 bytes, but");
        assertThat(file).hasBinaryContent(new byte[] {1, '\n'});
        assertThat(run("query", "GPIB1::4", "LONG?").err()).contains("Warning: The block is");
        assertThat(run("query", "GPIB1::4", "LONG?", "--output=" + file).err()).contains("Warning: The block is");
    }

    @Test
    void aWholeReplyReplacesTheFileBehindALinkAndKeepsItsPermissions() throws IOException {
        assumeTrue(FileSystems.getDefault().supportedFileAttributeViews().contains("posix"), "It needs POSIX files");
        Path file = Files.writeString(folder.resolve("wave.bin"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("latest"), file);

        ok("query", "GPIB99::7", "WAV:POIN 500;DATA?", "--block", "--output=" + link);

        assertThat(link).isSymbolicLink();
        assertThat(file).hasSize(500);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(folder.resolve("wave.partial.bin")).doesNotExist();
    }
}
