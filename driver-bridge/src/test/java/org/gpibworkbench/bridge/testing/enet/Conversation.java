package org.gpibworkbench.bridge.testing.enet;

import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Serves one connection, and holds its client to the rules. */
final class Conversation implements Runnable {
    private final Box box;
    private final Faults faults;
    private final Peer peer;
    private final Handle handle = new Handle();
    private final SideRequests side;
    private boolean introduced;

    Conversation(Box box, Faults faults, Peer peer) {
        this.box = box;
        this.faults = faults;
        this.peer = peer;
        side = new SideRequests(box, peer);
    }

    @Override
    public void run() {
        try {
            admit();
            for (Optional<Frame> next = peer.next(); next.isPresent(); next = peer.next()) {
                serve(next.get());
            }
        } catch (ProtocolException e) {
            if (!peer.cut.isCancelled()) {
                box.violations.add(e.getMessage());
            }
        } catch (IOException reset) {
            // A reset is judged like any other way of closing.
        } catch (RuntimeException e) {
            box.violations.add("the emulator failed: " + e);
        } finally {
            if (!peer.cut.isCancelled() && !box.wedged) {
                judgeClosing();
            }
            box.handles.remove(peer.sourcePort(), handle);
            peer.close();
            box.peers.remove(peer);
        }
    }

    private void admit() {
        if (peer.port == EnetPort.CONFIGURATION) {
            box.violations.add("connected to the configuration port");
        } else if (box.isBooting()) {
            box.wedge("connected while it was booting");
        } else if (peer.port == EnetPort.COMMAND) {
            box.handles.put(peer.sourcePort(), handle);
        } else if (peer.port != EnetPort.WAIT && !box.enet1000) {
            box.wedge("connected to a port that only the /1000 serves");
        }
    }

    private void serve(Frame frame) throws IOException {
        Optional<Bytes> substitute = faults.intercept(frame);
        if (box.wedged) {
            peer.ignoreUntilClosed();
        } else if (substitute.isPresent()) {
            peer.send(substitute.get());
        } else if (!frame.data().isEmpty() && peer.hasSentMore()) {
            box.violations.add("more data than declared: " + frame);
            peer.discardInput();
            peer.send(Answer.DONE.head().concat(Bytes.wrap(new byte[6])));
        } else {
            Answer answer = answer(frame);
            if (peer.hasSentMore()) {
                box.violations.add("a request came before the reply to " + frame);
            }
            if (!box.wedged) {
                peer.send(answer);
            }
        }
    }

    private Answer answer(Frame frame) throws IOException {
        if (!frame.isKnown(box.enet1000)) {
            box.violations.add("unknown opcode: " + frame);
            return Answer.EARG;
        }
        if (frame.hasStrayBytes()) {
            box.violations.add("unused bytes are not zero: " + frame);
        }
        introduced |= frame.opcode() == 0x65;
        handle.saw(frame);
        Optional<Answer> answer = new SetUpRequests(box, peer, handle).answer(frame);
        if (answer.isEmpty() && peer.port != EnetPort.COMMAND) {
            answer = side.answer(frame);
        } else if (answer.isEmpty()) {
            answer = handle.device
                    ? new DeviceRequests(box, faults, peer, handle).answer(frame)
                    : new BoardRequests(box, peer, handle).answer(frame);
        }
        if (answer.isEmpty()) {
            box.violations.add("not a request for this connection as it stands: " + frame);
        }
        return answer.orElse(Answer.EARG);
    }

    private void judgeClosing() {
        if (peer.port == EnetPort.CONFIGURATION) {
            return;
        }
        if (peer.port == EnetPort.COMMAND ? !handle.isBound() : !side.isBound()) {
            box.wedge("closed before the wait channel was bound");
        } else if (handle.online) {
            box.violations.add("closed a device handle that was online");
        } else if (box.enet1000 && !introduced) {
            box.violations.add("a connection never gave its client id");
        } else if (peer.port == EnetPort.COMMAND && !handle.device && orphansDevices()) {
            box.violations.add("closed the board handle before the device handles");
        }
    }

    private boolean orphansDevices() {
        List<Handle> others =
                box.handles.values().stream().filter(other -> other != handle).toList();
        return others.stream().allMatch(other -> other.device)
                && others.stream().anyMatch(other -> other.online);
    }
}
