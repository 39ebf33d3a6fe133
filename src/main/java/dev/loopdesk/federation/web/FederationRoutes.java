package dev.loopdesk.federation.web;

import dev.loopdesk.federation.ApplicationSignIn;
import dev.loopdesk.federation.ProviderSignIn;
import dev.loopdesk.federation.Saml;
import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.web.BrowserSessions;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.web.Form;
import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseCookie;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** The redirect and callback endpoints for signing in through an application or an identity provider. */
@Controller
@Hidden
class FederationRoutes {

    private static final String TRIP = "loopdesk_trip";

    private final ApplicationSignIn applications;
    private final ProviderSignIn providers;
    private final Saml saml;
    private final BrowserSessions sessions;
    private final Site site;

    FederationRoutes(
            ApplicationSignIn applications, ProviderSignIn providers, Saml saml, BrowserSessions sessions, Site site) {
        this.applications = applications;
        this.providers = providers;
        this.saml = saml;
        this.sessions = sessions;
        this.site = site;
    }

    @GetMapping("/sso/{slug}")
    ResponseEntity<Void> fromApplication(@PathVariable String slug, Form form, HttpServletRequest request) {
        return seeOther(sessions.begin(
                        request, applications.signIn(slug, form.value("token"), Client.of(request)), "/tickets/new"))
                .build();
    }

    @GetMapping("/login/with/{slug}")
    ResponseEntity<Void> startAuthorization(@PathVariable String slug, Form form, HttpServletRequest request) {
        ProviderSignIn.Redirect away = providers.startAuthorization(
                slug, BrowserSessions.ownPath(Text.shorten(form.value("next"), 1000)), Client.of(request));
        return seeOther(away.url())
                .header(HttpHeaders.SET_COOKIE, cookie(away.authorization(), ProviderSignIn.LONGEST_AUTHORIZATION))
                .build();
    }

    @GetMapping("/login/with/{slug}/callback")
    ResponseEntity<Void> finishAuthorization(
            @PathVariable String slug,
            @CookieValue(name = TRIP, defaultValue = "") String trip,
            Form form,
            HttpServletRequest request,
            HttpServletResponse response) {
        response.addHeader(HttpHeaders.SET_COOKIE, cookie("", Duration.ZERO));
        ProviderSignIn.Result back =
                providers.finishAuthorization(slug, trip, form.value("state"), form.value("code"), Client.of(request));
        return seeOther(sessions.begin(request, back.signIn(), back.next())).build();
    }

    @GetMapping(Saml.METADATA)
    ResponseEntity<String> samlMetadata() {
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType("application/samlmetadata+xml;charset=UTF-8"))
                .body(saml.metadata());
    }

    @PostMapping(Saml.CONSUMER)
    ResponseEntity<Void> consumeSamlResponse(Form form) {
        return seeOther(saml.consume(form.value("SAMLResponse"), form.value("RelayState")))
                .build();
    }

    private String cookie(String value, Duration life) {
        return ResponseCookie.from(TRIP, value)
                .path("/login/with")
                .maxAge(life)
                .httpOnly(true)
                .secure(site.isSecure())
                .sameSite("Lax")
                .build()
                .toString();
    }

    private static ResponseEntity.BodyBuilder seeOther(String location) {
        return ResponseEntity.status(HttpStatus.SEE_OTHER).header(HttpHeaders.LOCATION, location);
    }
}
