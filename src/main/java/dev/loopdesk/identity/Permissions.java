package dev.loopdesk.identity;

import static java.util.Objects.requireNonNull;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Role;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a role may do, as {@code resource:action:scope}, for programs to read. The services enforce the same by role.
 */
public final class Permissions {

    private static final Map<Role, String> GAINED = Map.of(
            Role.USER,
                    "tickets:create:own tickets:read:own tickets:reply:own tickets:rate:own notifications:read:own notifications:manage:own api_keys:manage:own sign_ins:manage:own",
            Role.STAFF,
                    "tickets:create:all tickets:read:team tickets:reply:team tickets:update:team tickets:approve:team contacts:read:all contacts:manage:all canned_responses:manage:own reports:read:team",
            Role.MANAGER,
                    "tickets:read:all tickets:reply:all tickets:update:all tickets:approve:all reports:read:all sla_policies:read:all sla_policies:manage:all",
            Role.ADMIN,
                    "tickets:delete:all contacts:erase:all users:read:all users:manage:all projects:read:all projects:manage:all settings:read:all settings:manage:all processes:read:all audit_log:read:all",
            Role.SUPER_ADMIN, "processes:deploy:all organizations:read:all organizations:manage:all");

    private Permissions() {}

    public static List<String> of(Caller caller, boolean mayWrite) {
        return Stream.of(Role.values())
                .filter(caller::is)
                .flatMap(role -> Stream.of(requireNonNull(GAINED.get(role)).split(" ")))
                .filter(permission -> mayWrite || permission.contains(":read:"))
                .filter(permission -> caller.isInPerson() || !permission.matches("(api_keys|sign_ins):.*"))
                .sorted()
                .toList();
    }
}
