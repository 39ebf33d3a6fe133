package dev.loopdesk.federation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.nimbusds.jwt.SignedJWT;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.FederatedSignIn;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.identity.SignInProblems;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.UsedTokens;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.stereotype.Service;

/** Signs in the users of a project's own application, with a short-lived JWT that the application has signed. */
@Service
public class ApplicationSignIn {

    private static final Duration LONGEST_LIFE = Duration.ofMinutes(5);
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private final Projects projects;
    private final FederatedSignIn federatedSignIn;
    private final UsedTokens usedTokens;
    private final Transactions transactions;
    private final SignInProblems problems;
    private final Clock clock;

    ApplicationSignIn(
            Projects projects,
            FederatedSignIn federatedSignIn,
            UsedTokens usedTokens,
            Transactions transactions,
            SignInProblems problems,
            Clock clock) {
        this.problems = problems;
        this.projects = projects;
        this.federatedSignIn = federatedSignIn;
        this.usedTokens = usedTokens;
        this.transactions = transactions;
        this.clock = clock;
    }

    public SignIn.Begun signIn(String slug, String token, Client client) {
        Project project = projects.findBySlug(slug.toLowerCase(Locale.ROOT))
                .filter(Project::isActive)
                .orElseThrow(() -> Refused.notFound("project"));
        return problems.noting("The application of " + project.name(), client, () -> admit(project, token, client));
    }

    private SignIn.Begun admit(Project project, String token, Client client) {
        PublicKey key =
                project.ssoKey().orElseThrow(() -> Refused.invalid("token", "This project has no key for signing in."));
        if (token.isBlank()) {
            throw Refused.invalid("token", "This is required.");
        }
        SignedJWT jwt = signedWith(key, token.strip());
        JsonNode claims = new ObjectMapper()
                .valueToTree(requireNonNullElse(jwt.getPayload().toJSONObject(), Map.of()));
        var check = new FieldCheck();
        String email = check.emailAddress("email", claims.path("email").textValue());
        String name = Text.shorten(check.line("name", claims.path("name").textValue(), 1000), 100);
        Stream.of("iat", "exp")
                .forEach(time -> check.that(claims.path(time).isNumber(), time, "Give it in seconds since 1970."));
        check.done();
        Instant expiry =
                requireCurrent(claims.path("iat").asDouble(), claims.path("exp").asDouble());
        return transactions.call(() -> {
            // The replay key leaves out the signature, which has more than one valid encoding.
            if (!usedTokens.spend(project.getId() + new String(jwt.getSigningInput(), UTF_8), expiry)) {
                throw Refused.unauthorized("This link has been used. Go back to the application and try again.");
            }
            return federatedSignIn.admitToProject(email, name, project.getId(), client);
        });
    }

    private Instant requireCurrent(double issued, double expires) {
        long now = clock.instant().getEpochSecond();
        if (expires <= now) {
            throw Refused.unauthorized("This link has expired. Go back to the application and try again.");
        }
        if (expires - issued > LONGEST_LIFE.toSeconds() || issued > now + CLOCK_SKEW.toSeconds()) {
            throw Refused.unauthorized("The token is dated ahead, or lives longer than 5 minutes.");
        }
        return Instant.ofEpochSecond((long) Math.ceil(expires));
    }

    private static SignedJWT signedWith(PublicKey key, String token) {
        try {
            SignedJWT jwt = SignedJWT.parse(token);
            Signature ed25519 = Signature.getInstance("Ed25519");
            ed25519.initVerify(key);
            ed25519.update(jwt.getSigningInput());
            if (jwt.getHeader().getAlgorithm().getName().matches("EdDSA|Ed25519")
                    && ed25519.verify(jwt.getSignature().decode())) {
                return jwt;
            }
        } catch (ParseException | GeneralSecurityException e) {
            throw notSigned();
        }
        throw notSigned();
    }

    private static Refused notSigned() {
        return Refused.unauthorized("The token is not signed with this project's Ed25519 key.");
    }
}
