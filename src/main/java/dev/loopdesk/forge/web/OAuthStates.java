package dev.loopdesk.forge.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.forge.web.Errands.Errand;
import dev.loopdesk.platform.Refused;
import jakarta.servlet.http.HttpSession;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import org.springframework.stereotype.Component;

/** The {@code state} of each redirect to a forge and back. It is kept in the admin's own session and works once. */
@Component
class OAuthStates {

    /** As long as GitHub gives for making an App. */
    private static final Duration LIFETIME = Duration.ofHours(1);

    private final Clock clock;

    OAuthStates(Clock clock) {
        this.clock = clock;
    }

    void begin(HttpSession session, String kind, String state, String verifier, String subject, String projectId) {
        session.setAttribute(
                key(kind),
                new Errand(state, verifier, subject, projectId, clock.instant().plus(LIFETIME)));
    }

    Errand finish(HttpSession session, String kind, String state) {
        if (session.getAttribute(key(kind)) instanceof Errand errand
                && MessageDigest.isEqual(errand.state().getBytes(UTF_8), state.getBytes(UTF_8))
                && clock.instant().isBefore(errand.expiresAt())) {
            session.removeAttribute(key(kind));
            return errand;
        }
        throw Refused.forbidden(
                "This answer from the forge was not asked for in this sign-in, or has expired. Start again.");
    }

    private static String key(String kind) {
        return "loopdesk.errand." + kind;
    }
}
