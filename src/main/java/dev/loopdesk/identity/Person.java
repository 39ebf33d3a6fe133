package dev.loopdesk.identity;

import dev.loopdesk.platform.Role;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An account as other features and the API see it. */
@Schema(name = "User")
public record Person(
        String id,
        String name,
        String email,
        Role role,
        boolean disabled,
        boolean emailVerified,

        @Schema(description = "Registered, but not yet let in by an admin")
        boolean awaitingApproval,

        boolean mfaEnrolled,
        @Nullable String phone,
        @Nullable String department,
        Instant createdAt) {

    /** Published when someone can no longer work on tickets, having been disabled or made a customer. */
    public record LeftStaff(String accountId) {}

    /** Published when a member of staff gets another staff role. */
    public record RoleChanged(String accountId) {}

    /** Published when an account gets another address, and its old one is free for someone else. */
    public record AddressChanged(String accountId) {}

    /** Published when someone whose address is verified has signed in. */
    public record SignedIn(String accountId, String email) {}

    public boolean worksTickets() {
        return !disabled && role.includes(Role.STAFF);
    }
}
