package dev.loopdesk.workflow.engine;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Role;
import java.util.List;
import java.util.stream.Stream;

/** The groups that a model can name as candidates. Each holds everyone with its role or a higher one. */
public enum EngineGroup implements Keyword {
    STAFF(Role.STAFF),
    MANAGERS(Role.MANAGER),
    ADMINS(Role.ADMIN),
    SUPER_ADMINS(Role.SUPER_ADMIN);

    private final Role least;

    EngineGroup(Role least) {
        this.least = least;
    }

    boolean holds(Role role) {
        return role.includes(least);
    }

    static List<String> idsFor(Role role) {
        return Stream.of(values())
                .filter(group -> group.holds(role))
                .map(EngineGroup::key)
                .toList();
    }
}
