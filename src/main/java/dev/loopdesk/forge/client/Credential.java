package dev.loopdesk.forge.client;

import dev.loopdesk.platform.Tokens;

/** What proves to a forge who we are. */
public interface Credential {

    /** Names the credential without giving it away. Those with one key share one rate limit. */
    String key();

    /** May ask the forge for a fresh one. */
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
