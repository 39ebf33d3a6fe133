package dev.loopdesk.identity;

import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A sign-in that was refused, or that gave less than it should have. */
@Entity
public class SignInProblem extends Owned {

    @Schema(name = "SignInProblem")
    public record View(
            String id,

            @Schema(description = "The provider's name, an application, or the password")
            String way,

            @Nullable String email,
            @Schema(description = "The client's IP address") String address,

            @Schema(description = "false if the person got in all the same")
            boolean refused,

            String cause,
            Instant createdAt) {}

    private String way;
    private @Nullable String email;
    private String address;
    private boolean refused;
    private String cause;
    private Instant createdAt;

    protected SignInProblem() {}

    SignInProblem(String way, String email, Client client, boolean refused, String cause, Instant now) {
        this.way = Text.storable(way, 100);
        this.email = email.isBlank() ? null : Text.emailAddress(Text.storable(email, 254));
        this.address = client.address();
        this.refused = refused;
        this.cause = Text.storable(cause, 1000);
        this.createdAt = now;
    }

    View view() {
        return new View(getId(), way, email, address, refused, cause, createdAt);
    }
}
