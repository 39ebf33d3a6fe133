package dev.loopdesk.federation;

import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.identity.SignInPolicies;
import dev.loopdesk.identity.keys.ApiTokens;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.UsedTokens;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/**
 * Hands a single sign-on to an API client. The browser brings the client a short-lived code, which only the holder of
 * the PKCE verifier can trade for tokens.
 */
@Service
public class ProgramSignIn {

    public record Request(String redirectUri, String codeChallenge, String codeChallengeMethod, String state) {}

    @Schema(
            name = "SignOnCode",
            requiredProperties = {"code", "code_verifier"})
    public record Exchange(@Nullable String code, @Nullable String codeVerifier) {}

    record Code(SignIn.Begun signIn, String challenge, long expiresAt) {}

    private static final String CODE_PURPOSE = "Program";
    private static final Duration CODE_LIFE = Duration.ofMinutes(1);

    private final SignInPolicies policies;
    private final SealedCookies sealed;
    private final UsedTokens usedTokens;
    private final ApiTokens tokens;
    private final Clock clock;

    ProgramSignIn(SignInPolicies policies, SealedCookies sealed, UsedTokens usedTokens, ApiTokens tokens, Clock clock) {
        this.policies = policies;
        this.sealed = sealed;
        this.usedTokens = usedTokens;
        this.tokens = tokens;
        this.clock = clock;
    }

    public ApiTokens.Outcome exchange(Exchange exchange) {
        var check = new FieldCheck();
        String typed = check.line("code", exchange.code(), 2000);
        String verifier = check.line("code_verifier", exchange.codeVerifier(), CodeVerifier.MAX_LENGTH);
        check.that(verifier.matches("[\\w.~-]{43,128}"), "code_verifier", "Expected 43 to 128 characters of PKCE.");
        check.done();
        String challenge = CodeChallenge.compute(CodeChallengeMethod.S256, new CodeVerifier(verifier))
                .getValue();
        return tokens.after(sealed.open(CODE_PURPOSE, typed, Code.class)
                .filter(code -> code.challenge().equals(challenge)
                        && clock.instant().getEpochSecond() < code.expiresAt()
                        && usedTokens.spend("code " + code.signIn().id(), Instant.ofEpochSecond(code.expiresAt())))
                .orElseThrow(() -> Refused.unauthorized(
                        "The code is wrong, used, older than a minute, or for another verifier. Sign in again."))
                .signIn());
    }

    Request checked(Request request) {
        var check = new FieldCheck();
        check.that(
                policies.current().allowsRedirectTo(request.redirectUri()),
                "redirect_uri",
                "An admin must first list this address under Admin, Signing in.");
        check.that(
                request.codeChallenge().matches("[\\w-]{43}"),
                "code_challenge",
                "Send the verifier's SHA-256 in Base64 for URLs, without padding.");
        check.that(request.codeChallengeMethod().equals("S256"), "code_challenge_method", "Only S256 is supported.");
        check.that(request.state().matches("[ -~]{0,500}"), "state", "Use at most 500 ASCII characters.");
        check.done();
        return request;
    }

    /** Where to send the browser: back to the client, with a code or with the reason why there is none. */
    String answer(Request request, Supplier<SignIn.Begun> signIn) {
        try {
            var code = new Code(
                    signIn.get(),
                    request.codeChallenge(),
                    clock.instant().plus(CODE_LIFE).getEpochSecond());
            return ProviderCalls.withQuery(
                    request.redirectUri(), "code", sealed.seal(CODE_PURPOSE, code), "state", request.state());
        } catch (Refused e) {
            return ProviderCalls.withQuery(
                    request.redirectUri(),
                    "error",
                    "access_denied",
                    "error_description",
                    e.inWords(),
                    "state",
                    request.state());
        }
    }
}
