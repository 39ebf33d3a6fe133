package dev.loopdesk.federation;

/** One way of asking a provider who someone is. */
interface Protocol {

    /** Where to send the browser, and the state with which it will come back. */
    record Departure(String url, String state) {}

    Departure depart(Provider provider, AuthorizationState authorization);

    Profile arrive(Provider provider, AuthorizationState authorization, String code);
}
