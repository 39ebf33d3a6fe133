package dev.loopdesk.identity.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.identity.ActiveSignIns;
import dev.loopdesk.identity.Passkeys;
import dev.loopdesk.identity.Person;
import dev.loopdesk.identity.SecondFactors;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.identity.SignInRenewal;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Tokens;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** Issues access and refresh tokens to API clients. A token in a request's body also identifies its organization. */
@Service
public class ApiTokens {

    public sealed interface Outcome permits Issued, Challenge {}

    @Schema(name = "Tokens")
    public record Issued(String accessToken, String refreshToken, String tokenType, long expiresIn, Person user)
            implements Outcome {}

    @Schema(name = "MfaChallenge")
    public record Challenge(
            boolean mfaRequired,
            String mfaToken,
            List<String> allowedMethods,
            long expiresIn,
            Passkeys.@Nullable Prompt passkey)
            implements Outcome {}

    @Schema(name = "ClientToken")
    public record ForClient(String accessToken, String tokenType, long expiresIn) {}

    private static final String HALF_FINISHED = "mfa";
    private static final Pattern STAMPED = Pattern.compile("(\\w{26})\\.([\\w-]{1,43})\\.(\\p{XDigit}{64})");

    private final String stampKey;

    private final ActiveSignIns live;
    private final SecondFactors factors;
    private final Passkeys passkeys;
    private final ApiKeys keys;
    private final AccessTokens access;
    private final Organizations organizations;

    private final SignInRenewal renewal;

    ApiTokens(
            ActiveSignIns live,
            SecondFactors factors,
            Passkeys passkeys,
            ApiKeys keys,
            AccessTokens access,
            Organizations organizations,
            SecretBox secrets,
            SignInRenewal renewal) {
        this.live = live;
        this.factors = factors;
        this.passkeys = passkeys;
        this.keys = keys;
        this.access = access;
        this.organizations = organizations;
        this.stampKey = secrets.shared("refresh-token-key", Tokens::random);
        this.renewal = renewal;
    }

    public Outcome after(SignIn.Begun signIn) {
        return switch (signIn.stage()) {
            case COMPLETE -> issue(signIn);
            case SECOND_FACTOR -> {
                Caller caller = live.at(signIn.stage(), signIn.id()).orElseThrow();
                SecondFactors.Standing standing = factors.of(caller);
                yield new Challenge(
                        true,
                        stamp(signIn.id(), HALF_FINISHED),
                        standing.methods(),
                        SignIn.HALF_FINISHED.toSeconds(),
                        standing.passkeys() == 0 ? null : passkeys.promptFor(caller));
            }
            case ENROLMENT ->
                throw new Refused(
                        HttpStatus.FORBIDDEN,
                        "mfa_enrollment_required",
                        "Your role needs a second factor. Sign in with a browser to add one.");
        };
    }

    public Issued finish(String mfaToken, Function<Caller, SignIn.Begun> secondFactor) {
        Supplier<Refused> expired =
                () -> Refused.unauthorized("The MFA token is wrong, used or older than 5 minutes. Sign in again.");
        String id = genuine(mfaToken)
                .filter(parts -> parts.group(2).equals(HALF_FINISHED))
                .orElseThrow(expired)
                .group(1);
        return organizations
                .owning("sign_in", "id", id)
                .orElseThrow(expired)
                .call(() -> issue(secondFactor.apply(
                        live.at(SignIn.Stage.SECOND_FACTOR, id).orElseThrow(expired))));
    }

    public Issued refresh(String refreshToken) {
        return genuine(refreshToken)
                .filter(parts -> !parts.group(2).equals(HALF_FINISHED))
                .flatMap(parts -> organizations
                        .owning("sign_in", "id", parts.group(1))
                        .flatMap(organization -> organization.call(() ->
                                renewal.trade(parts.group(1), parts.group(2)).map(this::tokensFor))))
                .orElseThrow(() ->
                        Refused.unauthorized("The refresh token is wrong, expired or already used. Sign in again."));
    }

    /** OAuth 2's client credentials: the client is an API key, with its id as the client's. */
    public Optional<ForClient> forClient(String keyId, String key, @Nullable String scope, String address) {
        return keys.organizationOf(key)
                .flatMap(organization -> organization.call(() -> keys.holderOf(key, address)
                        .filter(holder -> holder.keyId().equals(keyId))
                        .map(holder -> new ForClient(
                                access.forKey(holder, ApiKey.Scope.widestIn(scope)),
                                "Bearer",
                                AccessTokens.LIFETIME.toSeconds()))));
    }

    public Optional<ApiKeys.Holder> clientBehind(AccessTokens.Claims claims, String address) {
        return Optional.ofNullable(claims.keyId())
                .flatMap(id -> keys.holderOfId(id, ApiKey.Scope.widestIn(claims.scope()), address));
    }

    private Issued issue(SignIn.Begun signIn) {
        return tokensFor(renewal.first(signIn));
    }

    private Issued tokensFor(SignInRenewal.Renewed signIn) {
        return new Issued(
                access.forSignIn(signIn.caller()),
                stamp(signIn.signInId(), signIn.secret()),
                "Bearer",
                AccessTokens.LIFETIME.toSeconds(),
                signIn.person());
    }

    /** Signs the token, so that only a reused token that we really issued can end a sign-in, and not a forged one. */
    private String stamp(String signInId, String secret) {
        return String.join(".", signInId, secret, Tokens.sign((signInId + secret).getBytes(UTF_8), stampKey));
    }

    private Optional<Matcher> genuine(String token) {
        return Optional.of(STAMPED.matcher(token.strip()))
                .filter(parts -> parts.matches()
                        && Tokens.isSigned(
                                (parts.group(1) + parts.group(2)).getBytes(UTF_8), stampKey, parts.group(3)));
    }
}
