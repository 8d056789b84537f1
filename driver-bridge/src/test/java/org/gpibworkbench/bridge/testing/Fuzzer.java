package org.gpibworkbench.bridge.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * Gives one parser any bytes at all. It opens no socket, starts no process, and writes only in the folder that it is
 * given. Nothing in it knows of Jazzer, so the everyday tests can run it on its seeds.
 */
public interface Fuzzer {
    /** Inputs that the parser accepts, from which fuzzing starts. */
    List<Bytes> seeds();

    /** False if the parser refused the input in its own way. Anything that is thrown is a finding. */
    boolean accepts(Bytes input, Path folder) throws Exception;

    static String text(Bytes input) {
        return new String(input.toArray(), UTF_8);
    }

    static List<Bytes> texts(String... texts) {
        return Stream.of(texts).map(text -> Bytes.wrap(text.getBytes(UTF_8))).toList();
    }

    /** Files that are beside this class among the test resources. */
    default List<Bytes> resources(String... names) {
        List<Bytes> contents = new ArrayList<>();
        for (String name : names) {
            try (InputStream in = getClass().getResourceAsStream(name)) {
                contents.add(Bytes.wrap(in.readAllBytes()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return contents;
    }
}
