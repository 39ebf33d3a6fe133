package dev.loopdesk.federation.web;

import dev.loopdesk.federation.ApplicationSignIn;
import dev.loopdesk.federation.ProviderSignIn;
import dev.loopdesk.federation.Saml;
import dev.loopdesk.identity.Client;
import dev.loopdesk.identity.web.BrowserSessions;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.platform.web.Problems;
import io.swagger.v3.oas.annotations.Hidden;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.RequestContextUtils;

/** The redirect and callback endpoints for signing in through an application or an identity provider. */
@Controller
@Hidden
class FederationRoutes {

    private final ApplicationSignIn applications;
    private final ProviderSignIn providers;
    private final Saml saml;
    private final BrowserSessions sessions;
    private final TripCookie cookie;

    FederationRoutes(
            ApplicationSignIn applications,
            ProviderSignIn providers,
            Saml saml,
            BrowserSessions sessions,
            TripCookie cookie) {
        this.applications = applications;
        this.providers = providers;
        this.saml = saml;
        this.sessions = sessions;
        this.cookie = cookie;
    }

    @GetMapping("/sso/{slug}")
    ResponseEntity<Void> fromApplication(@PathVariable String slug, Form form, HttpServletRequest request) {
        return seeOther(sessions.begin(
                request, applications.signIn(slug, form.value("token"), Client.of(request)), "/tickets/new"));
    }

    @GetMapping("/login/with/{slug}")
    ResponseEntity<Void> startAuthorization(@PathVariable String slug, Form form, HttpServletRequest request) {
        return cookie.sendAway(providers.start(
                slug, BrowserSessions.ownPath(Text.shorten(form.value("next"), 1000)), Client.of(request)));
    }

    @GetMapping("/login/with/{slug}/callback")
    ResponseEntity<Void> finishAuthorization(
            @PathVariable String slug,
            @CookieValue(name = TripCookie.NAME, defaultValue = "") String trip,
            Form form,
            HttpServletRequest request,
            HttpServletResponse response) {
        cookie.clear(response);
        var callback = new ProviderSignIn.Callback(
                form.value("state"), form.value("code"), form.value("error"), form.value("error_description"));
        ProviderSignIn.Result back = providers.finish(slug, trip, callback, Client.of(request));
        String next = back.signIn() == null ? back.next() : sessions.begin(request, back.signIn(), back.next());
        if (back.warning() != null) {
            form.warn(next, back.warning());
            RequestContextUtils.saveOutputFlashMap(next, request, response);
        }
        return seeOther(next);
    }

    @GetMapping(Saml.METADATA)
    ResponseEntity<String> samlMetadata() {
        return ResponseEntity.ok()
                .contentType(MediaType.parseMediaType("application/samlmetadata+xml;charset=UTF-8"))
                .body(saml.metadata());
    }

    @PostMapping(Saml.CONSUMER)
    ResponseEntity<Void> consumeSamlResponse(Form form, HttpServletRequest request) {
        return seeOther(
                providers.consumeSaml(form.value("SAMLResponse"), form.value("RelayState"), Client.of(request)));
    }

    @ExceptionHandler
    ModelAndView explain(Refused refusal, HttpServletResponse response) {
        Problems.describe(refusal, response);
        return new ModelAndView("identity/refused", "refusal", refusal);
    }

    private static ResponseEntity<Void> seeOther(String location) {
        return ResponseEntity.status(HttpStatus.SEE_OTHER)
                .header(HttpHeaders.LOCATION, location)
                .build();
    }
}
