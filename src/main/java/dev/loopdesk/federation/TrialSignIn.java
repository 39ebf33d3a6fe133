package dev.loopdesk.federation;

import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.database.Owned;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

/** The latest "Test sign-in" with a provider: what came, and what it would have led to. */
@Entity
public class TrialSignIn extends Owned {

    @Schema(name = "TestSignInOutcome")
    public enum Outcome implements Keyword {
        /** The browser has not come back from the provider. */
        UNFINISHED,
        REFUSED,
        NEW_ACCOUNT,
        EXISTING_ACCOUNT
    }

    @Schema(name = "TestSignIn")
    public record View(
            Outcome outcome,

            @Schema(description = "Why it was refused, or what was missing") @Nullable
            String explanation,

            @Schema(description = "Of the account that it would open") @Nullable
            String email,

            @Nullable Role role,
            List<Claim> claims,
            Instant createdAt) {}

    interface Store extends Repository<TrialSignIn, String> {
        TrialSignIn save(TrialSignIn trial);

        Optional<TrialSignIn> findByProviderId(String providerId);

        Optional<TrialSignIn> findByStateHashAndOutcome(String stateHash, Outcome outcome);

        @Modifying
        @Query("delete from TrialSignIn where providerId = ?1")
        void forget(String providerId);
    }

    private static final int MOST_CLAIMS = 100;

    private String providerId;

    @SuppressWarnings("UnusedVariable") // Only queried.
    private String stateHash;

    @Enumerated(EnumType.STRING)
    private Outcome outcome = Outcome.UNFINISHED;

    private @Nullable String explanation;
    private @Nullable String email;

    @Enumerated(EnumType.STRING)
    private @Nullable Role role;

    /** Each is a name, a line break and a value. */
    private List<String> claims = List.of();

    private Instant createdAt;

    protected TrialSignIn() {}

    TrialSignIn(String providerId, String state, Instant now) {
        this.providerId = providerId;
        this.stateHash = Tokens.hash(state);
        this.createdAt = now;
    }

    void heard(List<Claim> said) {
        claims = said.stream()
                .limit(MOST_CLAIMS)
                .map(claim -> Text.line(Text.storable(claim.name(), 300)) + "\n" + Text.storable(claim.value(), 10_000))
                .sorted()
                .toList();
    }

    void refused(String cause) {
        outcome = Outcome.REFUSED;
        explanation = Text.storable(cause, 1000);
    }

    void matched(Admission.Match match, Profile.@Nullable Gap gap) {
        outcome = match.isNew() ? Outcome.NEW_ACCOUNT : Outcome.EXISTING_ACCOUNT;
        explanation = gap == null ? null : gap.cause();
        email = match.person().email();
        role = match.person().role();
    }

    String page() {
        return "/admin/sign-in/providers/" + providerId + "#test";
    }

    View view() {
        return new View(
                outcome,
                explanation,
                email,
                role,
                claims.stream()
                        .map(claim -> claim.split("\n", 2))
                        .map(parts -> new Claim(parts[0], parts[1]))
                        .toList(),
                createdAt);
    }
}
