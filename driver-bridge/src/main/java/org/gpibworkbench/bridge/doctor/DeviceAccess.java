package org.gpibworkbench.bridge.doctor;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.nativelib.Machine;
import org.gpibworkbench.bridge.sample.Literals;

/** Works out why a device node, which exists, would not open. */
record DeviceAccess(Machine machine, String node) {
    private static final int GROUP_READ_WRITE = 0060;
    private static final Pattern HELD_GROUPS = Pattern.compile("(?m)^(?:Groups|Gid):(.*)$");

    /** The usual group is the one that the node is meant to have. */
    Finding whyDenied(String usualGroup) {
        Optional<Group> owner = groupThatMayUseIt();
        if (owner.isEmpty() || holds(owner.get())) {
            return Finding.failed(
                            Diagnosis.DEVICE_NOT_PERMITTED,
                            owner.isEmpty()
                                    ? node + " would not open, and no ordinary group may read and write it."
                                    : node + " would not open, although you are in its group. A container, a sandbox"
                                            + " or a security policy may forbid it.",
                            "A udev rule should give it the group " + usualGroup + " and mode 0660. Until the next"
                                    + " restart, this does the same:")
                    .withCommand("sudo chgrp " + usualGroup + " " + Literals.shell(node) + " && sudo chmod 660 "
                            + Literals.shell(node));
        }
        Group group = owner.get();
        if (group.members().contains(machine.user())) {
            return Finding.failed(
                            Diagnosis.NEW_LOGIN_NEEDED,
                            node + " belongs to the group " + group.name()
                                    + ". You have joined it, but this program was"
                                    + " started from a login that is older than that.",
                            "Log out and in again. Or, for one terminal:")
                    .withCommand("newgrp " + Literals.shell(group.name()));
        }
        return Finding.failed(
                        Diagnosis.NOT_IN_GROUP,
                        node + " belongs to the group " + group.name() + ", and you are not in it.",
                        "Join the group, then log out and in again.")
                .withCommand("sudo usermod -aG " + Literals.shell(group.name()) + " \"$USER\"");
    }

    private Optional<Group> groupThatMayUseIt() {
        Map<String, Object> attributes;
        try {
            attributes = Files.readAttributes(machine.file(node), "unix:mode,gid");
        } catch (IOException | UnsupportedOperationException unknown) {
            return Optional.empty();
        }
        if (!(attributes.get("mode") instanceof Integer mode) || (mode & GROUP_READ_WRITE) != GROUP_READ_WRITE) {
            return Optional.empty();
        }
        return machine.read("/etc/group")
                .orElse("")
                .lines()
                .map(line -> line.split(":", -1))
                .filter(fields -> fields.length == 4 && fields[2].equals(String.valueOf(attributes.get("gid"))))
                .map(fields -> new Group(fields[0], fields[2], List.of(fields[3].split(",", -1))))
                .filter(group -> !group.name().equals("root"))
                .findFirst();
    }

    /** A process has the groups that its user had on logging in. */
    private boolean holds(Group group) {
        return HELD_GROUPS
                .matcher(machine.read("/proc/self/status").orElse(""))
                .results()
                .anyMatch(line -> List.of(line.group(1).split("\\s+", -1)).contains(group.id()));
    }

    private record Group(String name, String id, List<String> members) {}
}
