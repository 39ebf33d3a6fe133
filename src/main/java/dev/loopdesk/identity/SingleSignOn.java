package dev.loopdesk.identity;

import java.util.List;
import java.util.Map;

/** What signing in needs to know from the federation feature. */
public interface SingleSignOn {

    /** A button on the sign-in page. */
    record Offer(String name, String path) {}

    List<Offer> offers();

    /** The names of the providers, by account. */
    Map<String, List<String>> providersLinkedTo(List<String> accountIds);

    /** With SAML on, only admins may come in any other way than through a provider. */
    boolean replacesLocalSignIn();
}
