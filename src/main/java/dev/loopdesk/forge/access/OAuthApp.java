package dev.loopdesk.forge.access;

import dev.loopdesk.forge.client.ForgeServer;
import dev.loopdesk.platform.database.Owned;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** Loopdesk's registration as an OAuth application on one forge. */
@Entity
@Table(name = "oauth_app")
class OAuthApp extends Owned {

    private ForgeServer server;
    private String clientId;
    private String sealedSecret;

    protected OAuthApp() {}

    OAuthApp(ForgeServer server, String clientId, String sealedSecret) {
        this.server = server;
        this.clientId = clientId;
        this.sealedSecret = sealedSecret;
    }

    ForgeServer server() {
        return server;
    }

    String clientId() {
        return clientId;
    }

    String sealedSecret() {
        return sealedSecret;
    }
}
