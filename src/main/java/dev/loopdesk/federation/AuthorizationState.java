package dev.loopdesk.federation;

import dev.loopdesk.platform.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * The state of one redirect to a provider and back. It is encrypted in a cookie, so only that browser can finish the
 * sign-in.
 *
 * @param state comes back with the provider's response
 * @param verifier the PKCE code verifier
 * @param isTrial whether an admin is testing the provider, so that nobody is signed in
 * @param program the API client that gets the sign-in in place of the browser
 */
record AuthorizationState(
        String slug,
        String state,
        String verifier,
        String next,
        long expiresAt,
        boolean isTrial,
        ProgramSignIn.@Nullable Request program) {

    /** The nonce appears in the authorization URL, so it must not reveal the verifier. */
    String nonce() {
        return Tokens.hash("nonce " + verifier);
    }

    AuthorizationState withState(String sent) {
        return new AuthorizationState(slug, sent, verifier, next, expiresAt, isTrial, program);
    }
}
