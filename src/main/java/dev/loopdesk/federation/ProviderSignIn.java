package dev.loopdesk.federation;

import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.identity.SignInProblems;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.RateLimits;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.UsedTokens;
import dev.loopdesk.platform.http.TokenEndpoint;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Sends a browser to a provider, and takes what comes back to a sign-in, a test's result or an API client. */
@Service
public class ProviderSignIn {

    /** {@code authorization} is the encrypted {@link AuthorizationState}, for the browser's cookie. */
    public record Redirect(String url, String authorization) {}

    /** The parameters with which a provider sends the browser back. */
    public record Callback(String state, String code, String error, String errorDescription) {}

    /** {@code signIn} is null if the browser itself is not signed in, and only moves on to {@code next}. */
    public record Result(
            SignIn.@Nullable Begun signIn,
            String next,
            @Nullable String warning) {}

    public static final Duration LONGEST_AUTHORIZATION = Duration.ofMinutes(15);
    private static final String COOKIE_PURPOSE = "Trip";

    private static final RateLimits.Limit TRIPS =
            new RateLimits.Limit("sign-ins from your network", 600, Duration.ofMinutes(15));

    private final Providers providers;
    private final OpenIdConnect openId;
    private final GitHubSignIn gitHub;
    private final Saml saml;
    private final SealedCookies sealedCookies;
    private final Admission admission;
    private final TrialSignIns trials;
    private final ProgramSignIn programs;
    private final SignInProblems problems;
    private final UsedTokens usedTokens;
    private final RateLimits limits;
    private final Clock clock;

    ProviderSignIn(
            Providers providers,
            OpenIdConnect openId,
            GitHubSignIn gitHub,
            Saml saml,
            SealedCookies sealedCookies,
            Admission admission,
            TrialSignIns trials,
            ProgramSignIn programs,
            SignInProblems problems,
            UsedTokens usedTokens,
            RateLimits limits,
            Clock clock) {
        this.providers = providers;
        this.openId = openId;
        this.gitHub = gitHub;
        this.saml = saml;
        this.sealedCookies = sealedCookies;
        this.admission = admission;
        this.trials = trials;
        this.programs = programs;
        this.problems = problems;
        this.usedTokens = usedTokens;
        this.limits = limits;
        this.clock = clock;
    }

    public Redirect start(String slug, String next, Client client) {
        return start(slug, next, null, client);
    }

    public Redirect startForProgram(String slug, ProgramSignIn.Request program, Client client) {
        return start(slug, "", programs.checked(program), client);
    }

    /** Works for a provider that is switched off, too. */
    public Redirect startTrial(Caller caller, String providerId) {
        Provider provider = providers.forAdmin(caller, providerId);
        AuthorizationState authorization = newAuthorization(provider, "", true, null);
        try {
            Protocol.Departure departure = protocolOf(provider).startAuthorization(provider, authorization);
            trials.begin(provider, departure.state());
            return redirect(departure, authorization);
        } catch (Refused e) {
            trials.begin(provider, authorization.state());
            return new Redirect(trials.fail(authorization.state(), e), "");
        }
    }

    public Result finish(String slug, String cookie, Callback callback, Client client) {
        Provider provider = providers.withSlug(slug).orElseThrow(ProviderSignIn::noSuchWay);
        AuthorizationState authorization =
                problems.noting(provider.name(), client, () -> authorizationIn(cookie, slug, callback.state()));
        Supplier<Profile> profile = () -> profileFrom(provider, authorization, callback);
        if (authorization.isTrial()) {
            return new Result(null, trials.finish(provider, authorization.state(), profile, client), null);
        }
        ProgramSignIn.Request program = authorization.program();
        if (program != null) {
            return new Result(
                    null,
                    programs.answer(
                            program, () -> admit(provider, profile, client).signIn()),
                    null);
        }
        Admission.Admitted admitted = admit(provider, profile, client);
        return new Result(
                admitted.signIn(),
                authorization.next(),
                admitted.caveat() == null
                        ? null
                        : "%s did not send your groups, so you are a customer here. If you are staff, tell an admin."
                                .formatted(provider.name()));
    }

    /** Returns the path to redirect to. An unsolicited response is not trusted, and only starts a new sign-in. */
    public String consumeSaml(String encoded, String relayState, Client client) {
        Provider provider = providers.withSlug(Providers.SAML).orElseThrow(() -> Refused.notFound("SAML provider"));
        if (!Saml.isOurRequestId(relayState)) {
            return provider.path();
        }
        limits.take(TRIPS, client.address());
        Supplier<Profile> profile = () -> saml.read(provider, encoded, relayState);
        return trials.await(relayState)
                ? trials.finish(provider, relayState, profile, client)
                : saml.callbackFor(provider, relayState, problems.noting(provider.name(), client, profile));
    }

    private Redirect start(String slug, String next, ProgramSignIn.@Nullable Request program, Client client) {
        Provider provider = providers.withSlug(slug).filter(Provider::isEnabled).orElseThrow(ProviderSignIn::noSuchWay);
        limits.take(TRIPS, client.address());
        AuthorizationState authorization = newAuthorization(provider, next, false, program);
        return problems.noting(
                provider.name(),
                client,
                () -> redirect(protocolOf(provider).startAuthorization(provider, authorization), authorization));
    }

    private AuthorizationState newAuthorization(
            Provider provider, String next, boolean isTrial, ProgramSignIn.@Nullable Request program) {
        return new AuthorizationState(
                provider.slug(),
                Tokens.random(),
                Tokens.random(),
                next,
                clock.instant().plus(LONGEST_AUTHORIZATION).getEpochSecond(),
                isTrial,
                program);
    }

    private Redirect redirect(Protocol.Departure departure, AuthorizationState authorization) {
        return new Redirect(
                departure.url(), sealedCookies.seal(COOKIE_PURPOSE, authorization.withState(departure.state())));
    }

    private AuthorizationState authorizationIn(String cookie, String slug, String state) {
        return sealedCookies
                .open(COOKIE_PURPOSE, cookie, AuthorizationState.class)
                .filter(begun -> begun.slug().equals(slug)
                        && begun.state().equals(state)
                        && clock.instant().getEpochSecond() < begun.expiresAt())
                .filter(begun -> usedTokens.spend("trip " + state, Instant.ofEpochSecond(begun.expiresAt())))
                .orElseThrow(() ->
                        Refused.unauthorized("This sign-in took too long, or began in another browser. Start again."));
    }

    private Profile profileFrom(Provider provider, AuthorizationState authorization, Callback callback) {
        if (!callback.error().isBlank()) {
            throw Refused.unauthorized("%s did not sign you in. It said: %s"
                    .formatted(provider.name(), TokenEndpoint.explain(callback.error(), callback.errorDescription())));
        }
        if (callback.code().isBlank()) {
            throw Refused.unauthorized("%s did not sign you in.".formatted(provider.name()));
        }
        return protocolOf(provider).finishAuthorization(provider, authorization, callback.code());
    }

    private Admission.Admitted admit(Provider provider, Supplier<Profile> asking, Client client) {
        if (!provider.isEnabled()) {
            throw noSuchWay();
        }
        Profile profile = problems.noting(provider.name(), client, asking);
        try {
            Admission.Admitted admitted = admission.admit(provider, profile, client);
            Optional.ofNullable(admitted.caveat())
                    .ifPresent(cause -> problems.noteCaveat(
                            provider.name(), profile.email(), client, "The new account is a customer's. " + cause));
            return admitted;
        } catch (Refused e) {
            problems.noteRefusal(
                    provider.name(),
                    profile.email().contains("@") ? profile.email() : "",
                    client,
                    RefusalCauses.of(provider, profile, e));
            throw e;
        }
    }

    private Protocol protocolOf(Provider provider) {
        return switch (provider.kind()) {
            case OIDC, GOOGLE, ENTRA, FORGEJO -> openId;
            case GITHUB -> gitHub;
            case SAML -> saml;
        };
    }

    private static Refused noSuchWay() {
        return Refused.notFound("way to sign in");
    }
}
