package dev.loopdesk.forge.web;

import java.io.Serializable;
import java.time.Instant;

/**
 * Holds the OAuth state that {@link OAuthStates} keeps in a session. Stored sessions contain the record's class name,
 * so it cannot be renamed or moved.
 */
final class Errands {

    /** {@code subject} is the server or OAuth application that the redirect goes to. */
    record Errand(String state, String verifier, String subject, String projectId, Instant expiresAt)
            implements Serializable {}

    private Errands() {}
}
