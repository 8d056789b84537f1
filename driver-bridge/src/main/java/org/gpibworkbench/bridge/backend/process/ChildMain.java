package org.gpibworkbench.bridge.backend.process;

import java.io.IOException;
import java.io.OutputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.gpibworkbench.bridge.backend.ni488.CoreDumps;
import org.gpibworkbench.bridge.backend.ni488.NativeDriver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.Threads;

/** The child process: it loads one library and runs its parent's calls, for exactly as long as the parent wants. */
final class ChildMain {
    private ChildMain() {}

    /** Takes the socket to connect to, the library, and a {@link BoardChoice}. */
    public static void main(String[] arguments) throws IOException {
        Threads.start("lifeline", ChildMain::haltWithParent);
        // Ctrl-C reaches every process on the terminal, but the parent still has front panels to give back.
        Runtime.getRuntime().addShutdownHook(new Thread(ChildMain::haltWithParent, "outlast-interrupt"));

        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(arguments[0]))) {
            host(Path.of(arguments[1]), BoardChoice.valueOf(arguments[2]), new CallCodec(channel));
        } catch (IOException hungUp) {
            Runtime.getRuntime().halt(0);
        } catch (RuntimeException | Error e) {
            System.err.println(e);
            Runtime.getRuntime().halt(1);
        }
    }

    private static void host(Path library, BoardChoice choice, CallCodec wire) throws IOException {
        try (NativeDriver driver = NativeDriver.load(library)) {
            CoreDumps.disable();
            if (choice == BoardChoice.LISTED) {
                driver.keepToListedBoards();
            }
            markOutput();
            wire.write(driver.library());
            serve(driver, wire);
        } catch (GpibException e) {
            wire.write(e.problem());
            haltWithParent();
        }
    }

    private static void serve(NativeDriver driver, CallCodec wire) throws IOException {
        var never = new Cancellation(); // The parent cancels by ending this process.
        while (true) {
            Result result = driver.call(wire.readCall(), never);
            markOutput();
            wire.write(result);
        }
    }

    private static void markOutput() {
        System.err.write(ChildOutput.END_OF_STEP);
        System.err.flush();
    }

    /** Nothing is ever sent to standard input. It ends when the parent does, however that happens. */
    private static void haltWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException ignored) {
            // A broken pipe says the same.
        }
        Runtime.getRuntime().halt(0);
    }
}
