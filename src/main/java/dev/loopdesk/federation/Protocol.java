package dev.loopdesk.federation;

/** One protocol for authenticating a person at a provider. */
interface Protocol {

    /** Where to send the browser, and the state with which it will come back. */
    record Departure(String url, String state) {}

    Departure startAuthorization(Provider provider, AuthorizationState authorization);

    Profile finishAuthorization(Provider provider, AuthorizationState authorization, String code);
}
