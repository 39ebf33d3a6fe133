package dev.loopdesk.identity;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Keyword;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an account's pages need to know from the federation feature. */
public interface LinkedIdentities {

    @Schema(name = "IdentityState")
    enum State implements Keyword {
        LINKED,
        AWAITING_CONFIRMATION
    }

    @Schema(name = "Identity")
    record View(
            String id,

            @Schema(description = "Its name, or the issuer if the provider has been deleted")
            String provider,

            String issuer,

            @Schema(description = "The provider's id for the person")
            String subject,

            @Schema(description = "The address that the provider last gave") @Nullable
            String email,

            State state,

            @Schema(description = "Also shown to the person who was refused")
            String code,

            @Nullable Instant lastSeenAt) {}

    /** One's own, or for an admin those of anyone whose role is no higher. Oldest first. */
    List<View> list(Caller caller, String accountId);
}
