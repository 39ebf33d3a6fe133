package dev.loopdesk.federation;

import dev.loopdesk.platform.Tokens;
import java.util.Base64;
import java.util.HexFormat;

/**
 * The state of one redirect to a provider and back. It is encrypted in a cookie, so only that browser can finish the
 * sign-in.
 *
 * @param state comes back with the provider's response
 * @param verifier the PKCE code verifier
 */
record AuthorizationState(String slug, String state, String verifier, String next, long expiresAt) {

    /** The nonce appears in the authorization URL, so it must not reveal the verifier. */
    String nonce() {
        return Tokens.hash("nonce " + verifier);
    }

    String challenge() {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HexFormat.of().parseHex(Tokens.hash(verifier)));
    }
}
