package dev.loopdesk.forge.client;

import dev.loopdesk.platform.Tokens;

/** What proves to a forge who we are. */
public interface Credential {

    /** Identifies the credential without revealing it. Credentials with the same key share one rate limit. */
    String key();

    /** The token to send. Getting it may call the forge to renew it. */
    String token();

    /** Called when the forge rejects the token. Returns true if the next one will be another. */
    default boolean discard(String token) {
        return false;
    }

    static Credential of(String token) {
        return new Credential() {
            @Override
            public String key() {
                return Tokens.hash(token);
            }

            @Override
            public String token() {
                return token;
            }
        };
    }
}
