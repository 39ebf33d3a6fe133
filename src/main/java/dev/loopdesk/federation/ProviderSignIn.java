package dev.loopdesk.federation;

import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.FederatedSignIn;
import dev.loopdesk.identity.Person;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.platform.RateLimits;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.UsedTokens;
import dev.loopdesk.team.TeamAdmin;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.stereotype.Service;

/** Sends a browser to a provider, and finds or makes the account when it comes back. */
@Service
public class ProviderSignIn {

    /** {@code authorization} is the encrypted {@link AuthorizationState}, for the browser's cookie. */
    public record Redirect(String url, String authorization) {}

    public record Result(SignIn.Begun signIn, String next) {}

    public static final Duration LONGEST_AUTHORIZATION = Duration.ofMinutes(15);
    private static final String COOKIE_PURPOSE = "Trip";

    private static final RateLimits.Limit TRIPS =
            new RateLimits.Limit("sign-ins from your network", 600, Duration.ofMinutes(15));

    private final Providers providers;
    private final OpenIdConnect openId;
    private final GitHubSignIn gitHub;
    private final Saml saml;
    private final SealedCookies sealedCookies;
    private final AccountLinking linking;
    private final GroupMappings mappings;
    private final FederatedSignIn federatedSignIn;
    private final TeamAdmin teams;
    private final UsedTokens usedTokens;
    private final RateLimits limits;
    private final Transactions transactions;
    private final Clock clock;

    ProviderSignIn(
            Providers providers,
            OpenIdConnect openId,
            GitHubSignIn gitHub,
            Saml saml,
            SealedCookies sealedCookies,
            AccountLinking linking,
            GroupMappings mappings,
            FederatedSignIn federatedSignIn,
            TeamAdmin teams,
            UsedTokens usedTokens,
            RateLimits limits,
            Transactions transactions,
            Clock clock) {
        this.providers = providers;
        this.openId = openId;
        this.gitHub = gitHub;
        this.saml = saml;
        this.sealedCookies = sealedCookies;
        this.linking = linking;
        this.mappings = mappings;
        this.federatedSignIn = federatedSignIn;
        this.teams = teams;
        this.usedTokens = usedTokens;
        this.limits = limits;
        this.transactions = transactions;
        this.clock = clock;
    }

    public Redirect startAuthorization(String slug, String next, Client client) {
        Provider provider = find(slug);
        limits.take(TRIPS, client.address());
        var authorization = new AuthorizationState(
                slug,
                Tokens.random(),
                Tokens.random(),
                next,
                clock.instant().plus(LONGEST_AUTHORIZATION).getEpochSecond());
        Protocol.AuthorizationRequest request = protocolOf(provider).startAuthorization(provider, authorization);
        return new Redirect(
                request.url(),
                sealedCookies.seal(
                        COOKIE_PURPOSE,
                        new AuthorizationState(
                                slug, request.state(), authorization.verifier(), next, authorization.expiresAt())));
    }

    public Result finishAuthorization(String slug, String cookie, String state, String code, Client client) {
        Provider provider = find(slug);
        AuthorizationState authorization = sealedCookies
                .open(COOKIE_PURPOSE, cookie, AuthorizationState.class)
                .filter(begun -> begun.slug().equals(slug)
                        && begun.state().equals(state)
                        && clock.instant().getEpochSecond() < begun.expiresAt())
                .filter(begun -> usedTokens.spend("trip " + state, Instant.ofEpochSecond(begun.expiresAt())))
                .orElseThrow(() ->
                        Refused.unauthorized("This sign-in took too long, or began in another browser. Start again."));
        if (code.isEmpty()) {
            throw Refused.unauthorized("%s did not sign you in.".formatted(provider.name()));
        }
        Profile profile = protocolOf(provider).finishAuthorization(provider, authorization, code);
        VerifiedProfile verified = VerifiedProfile.of(provider, profile);
        SignIn.Begun signIn = transactions
                .call(() -> admit(verified, profile, client))
                .orElseThrow(() -> AccountLinking.refusalOf(verified));
        return new Result(signIn, authorization.next());
    }

    private Optional<SignIn.Begun> admit(VerifiedProfile verified, Profile profile, Client client) {
        String name = Text.line(Text.storable(profile.name(), 100));
        return linking.accountOf(
                        verified, email -> welcome(verified.provider(), profile, email, name.isEmpty() ? email : name))
                .map(person -> federatedSignIn.admit(
                        person.id(), name.isEmpty() ? null : name, verified.vouchedEmail(), client));
    }

    private Person welcome(Provider provider, Profile profile, String email, String name) {
        List<GroupMapping.View> matching = mappings.matching(provider.slug(), profile.groups());
        Person person = federatedSignIn.accountFor(email, name, GroupMappings.highestIn(matching));
        matching.stream()
                .map(GroupMapping.View::groupId)
                .filter(Objects::nonNull)
                .forEach(group -> teams.setMember(group, person.id(), true));
        return person;
    }

    private Protocol protocolOf(Provider provider) {
        return switch (provider.kind()) {
            case OIDC, GOOGLE, ENTRA, FORGEJO -> openId;
            case GITHUB -> gitHub;
            case SAML -> saml;
        };
    }

    private Provider find(String slug) {
        return providers.withSlug(slug).orElseThrow(() -> Refused.notFound("way to sign in"));
    }
}
