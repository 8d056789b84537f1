package org.gpibworkbench.bridge.backend.check;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.text.ShellWords;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.util.HostMachine;

/** Works out why an existing device node could not be opened. */
public record DeviceAccess(HostMachine machine, String node) {
    private static final int GROUP_READ_WRITE = 0060;
    private static final Pattern PROCESS_GROUPS = Pattern.compile("(?m)^(?:Groups|Gid):(.*)$");

    /** Explains why access was denied. {@code expectedGroup} is the group that should own the node. */
    public Finding whyDenied(String expectedGroup) {
        Optional<Group> owner = groupThatMayUseIt();
        if (owner.isEmpty()) {
            return closedToEveryGroup(expectedGroup);
        }
        Group group = owner.get();
        if (processBelongsTo(group)) {
            return Finding.failed(
                    Diagnosis.DEVICE_NOT_PERMITTED,
                    node + " could not be opened, although you are in its group, " + group.name() + ".",
                    "A container, a sandbox or a security policy may forbid it. Allow the device there, or run this"
                            + " program outside it.");
        }
        if (group.members().contains(machine.user())) {
            return Finding.failed(
                            Diagnosis.NEW_LOGIN_NEEDED,
                            node + " belongs to the group " + group.name()
                                    + ". You are a member, but this program was started from a login session that began"
                                    + " before you joined.",
                            "Log out and in again. Or, for one terminal:")
                    .withCommand("newgrp " + ShellWords.quote(group.name()));
        }
        return Finding.failed(
                        Diagnosis.NOT_IN_GROUP,
                        node + " belongs to the group " + group.name() + ", and you are not in it.",
                        "Join the group, then log out and in again.")
                .withCommand(joinCommand(group.name()));
    }

    /**
     * Advises on a node that no group may use. The expected group may not exist, since not every package creates it.
     */
    private Finding closedToEveryGroup(String name) {
        Optional<Group> group =
                groups().filter(each -> each.name().equals(name)).findFirst();
        boolean isMember = group.filter(this::processBelongsTo).isPresent();
        List<String> commands = new ArrayList<>();
        if (group.isEmpty()) {
            // With -f it also succeeds if a directory service has the group.
            commands.add("sudo groupadd -f --system " + name);
        }
        if (!isMember) {
            commands.add(joinCommand(name));
        }
        commands.add("sudo chgrp " + name + " " + ShellWords.quote(node));
        commands.add("sudo chmod 660 " + ShellWords.quote(node));
        return Finding.failed(
                        Diagnosis.DEVICE_NOT_PERMITTED,
                        node + " could not be opened, and no ordinary group may read and write it."
                                + (group.isEmpty() ? " This system has no group " + name + "." : ""),
                        "A udev rule should give it GROUP=\"" + name
                                + "\" and MODE=\"0660\". This command does the same" + " until the next restart"
                                + (isMember ? ":" : ", and adds you to the group. Log out and in again after it:"))
                .withCommand(String.join(" && ", commands));
    }

    private static String joinCommand(String group) {
        return "sudo usermod -aG " + ShellWords.quote(group) + " \"$USER\"";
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
        return groups().filter(group -> group.id().equals(String.valueOf(attributes.get("gid"))))
                .filter(group -> !group.name().equals("root"))
                .findFirst();
    }

    private Stream<Group> groups() {
        return machine.read("/etc/group")
                .orElse("")
                .lines()
                .map(line -> line.split(":", -1))
                .filter(fields -> fields.length == 4)
                .map(fields -> new Group(fields[0], fields[2], List.of(fields[3].split(",", -1))));
    }

    /** Returns whether this process is in the group. A process keeps the groups that its user had at login. */
    private boolean processBelongsTo(Group group) {
        return PROCESS_GROUPS
                .matcher(machine.read("/proc/self/status").orElse(""))
                .results()
                .anyMatch(line -> List.of(line.group(1).split("\\s+", -1)).contains(group.id()));
    }

    private record Group(String name, String id, List<String> members) {}
}
