package dev.loopdesk.identity;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.ManyToOne;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One sign-in of a browser or a program. Sessions and tokens name it, so deleting it ends them at once. */
@Entity
public class SignIn extends Owned {

    @Schema(name = "SignInMethod")
    public enum Method implements Keyword {
        PASSWORD,
        MAILED_LINK,
        PASSKEY,
        SINGLE_SIGN_ON,
        APPLICATION
    }

    /** Only a complete sign-in grants access. */
    public enum Stage {
        SECOND_FACTOR,
        ENROLMENT,
        COMPLETE
    }

    /** A sign-in that has just been created, or has reached its next stage. */
    public record Begun(String id, Stage stage, boolean offersEnrolment) {}

    @Schema(name = "SignIn")
    public record View(
            String id,
            Method method,
            String address,
            String browser,
            boolean isCurrent,
            Instant createdAt,
            Instant expiresAt) {}

    public static final Duration HALF_FINISHED = Duration.ofMinutes(5);
    private static final Duration LIFETIME = Duration.ofDays(30);

    @ManyToOne(optional = false)
    private Account account;

    @Enumerated(EnumType.STRING)
    private Method method;

    @Enumerated(EnumType.STRING)
    private Stage stage;

    private @Nullable String onlyProjectId;
    private String address;
    private String browser;
    private @Nullable String refreshTokenHash;
    private Instant expiresAt;
    private Instant createdAt;

    protected SignIn() {}

    SignIn(Account account, Method method, Stage stage, @Nullable String onlyProjectId, Client client, Instant now) {
        this.account = account;
        this.method = method;
        this.stage = stage;
        this.onlyProjectId = onlyProjectId;
        this.address = client.address();
        this.browser = client.browser();
        this.expiresAt = now.plus(HALF_FINISHED);
        this.createdAt = now;
    }

    void complete(Instant now) {
        stage = Stage.COMPLETE;
        expiresAt = now.plus(LIFETIME);
    }

    /** Rotates the refresh secret and returns the new one. The previous one stops working. */
    String renew(Instant until) {
        String secret = Tokens.random();
        refreshTokenHash = Tokens.hash(secret);
        expiresAt = until;
        return secret;
    }

    boolean isRenewedBy(String secret) {
        return Tokens.hash(secret).equals(refreshTokenHash);
    }

    /**
     * A project's application may sign in customers only, so its sign-in stops working if the account gets a staff
     * role.
     */
    boolean isAt(Stage wanted, Instant now) {
        Person person = account.person();
        return stage == wanted
                && now.isBefore(expiresAt)
                && !person.disabled()
                && (onlyProjectId == null || person.role() == Role.USER);
    }

    Account account() {
        return account;
    }

    Instant createdAt() {
        return createdAt;
    }

    Caller caller() {
        Person person = account.person();
        return new Caller(person.id(), person.name(), person.email(), person.role(), getId(), onlyProjectId);
    }

    View view(Caller reader) {
        return new View(getId(), method, address, browser, getId().equals(reader.signInId()), createdAt, expiresAt);
    }
}
