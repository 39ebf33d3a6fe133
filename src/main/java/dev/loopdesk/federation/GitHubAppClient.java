package dev.loopdesk.federation;

import java.util.Optional;

/** The desk's GitHub App, whose own credentials can sign people in. */
public interface GitHubAppClient {

    record Credentials(String site, String id, String secret) {
        @Override
        public String toString() {
            return id;
        }
    }

    /** Empty without an App, or for one whose client secret we were not given. */
    Optional<Credentials> credentials();
}
