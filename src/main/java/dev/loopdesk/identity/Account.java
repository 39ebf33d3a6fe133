package dev.loopdesk.identity;

import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.database.ConfigurationEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
class Account extends ConfigurationEntity {

    private String name;
    private String email;
    private @Nullable String passwordHash;

    @Enumerated(EnumType.STRING)
    private Role role;

    private boolean disabled;
    private boolean emailVerified;
    private boolean awaitingApproval;

    /** An admin has forced a password reset, and the old password no longer signs in. */
    private boolean passwordExpired;

    private @Nullable String phone;
    private @Nullable String department;
    private Factors factors = new Factors();
    private Instant createdAt;

    protected Account() {}

    Account(String name, String email, Role role, Instant now) {
        this.name = name;
        this.email = email;
        this.role = role;
        this.createdAt = now;
    }

    void change(String name, String email, Role role, boolean disabled) {
        this.emailVerified &= email.equals(this.email);
        this.name = name;
        this.email = email;
        this.role = role;
        this.disabled = disabled;
    }

    /** Null leaves a value as it is, and an empty one removes it. */
    void describe(FieldCheck check, @Nullable String typedPhone, @Nullable String typedDepartment) {
        if (typedPhone != null) {
            phone = check.optionalLine("phone", typedPhone, 40);
        }
        if (typedDepartment != null) {
            department = check.optionalLine("department", typedDepartment, 100);
        }
    }

    void rename(String newName) {
        name = newName;
    }

    void enable() {
        disabled = false;
    }

    void verifyEmail() {
        emailVerified = true;
    }

    void setAwaitingApproval(boolean waits) {
        awaitingApproval = waits;
    }

    void changePassword(String hash) {
        passwordHash = hash;
        passwordExpired = false;
    }

    void expirePassword() {
        passwordExpired = true;
    }

    boolean isPasswordExpired() {
        return passwordExpired;
    }

    @Nullable
    String passwordHash() {
        return passwordHash;
    }

    Factors factors() {
        return factors;
    }

    Person person() {
        return new Person(
                getId(),
                name,
                email,
                role,
                disabled,
                emailVerified,
                awaitingApproval,
                factors.isEnrolled(),
                phone,
                department,
                createdAt);
    }
}
