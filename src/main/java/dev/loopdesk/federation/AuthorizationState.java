package dev.loopdesk.federation;

import dev.loopdesk.platform.Tokens;
import java.util.Base64;
import java.util.HexFormat;

/**
 * One browser's way to a provider and back. It travels sealed in a cookie, so only that browser can finish it.
 *
 * @param state comes back with the provider's answer
 * @param verifier PKCE's secret
 */
record AuthorizationState(String slug, String state, String verifier, String next, long expiresAt) {

    /** It is in the browser's address bar on the way, so it must not give the verifier away. */
    String nonce() {
        return Tokens.hash("nonce " + verifier);
    }

    String challenge() {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HexFormat.of().parseHex(Tokens.hash(verifier)));
    }
}
