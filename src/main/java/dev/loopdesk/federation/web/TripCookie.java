package dev.loopdesk.federation.web;

import dev.loopdesk.federation.ProviderSignIn;
import dev.loopdesk.platform.Site;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseCookie;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;

/** The cookie that ties a provider's answer to the browser that set out. */
@Component
class TripCookie {

    static final String NAME = "loopdesk_trip";

    private final Site site;

    TripCookie(Site site) {
        this.site = site;
    }

    ResponseEntity<Void> sendAway(ProviderSignIn.Redirect away) {
        return ResponseEntity.status(HttpStatus.SEE_OTHER)
                .header(HttpHeaders.LOCATION, away.url())
                .header(HttpHeaders.SET_COOKIE, cookie(away.authorization(), ProviderSignIn.LONGEST_AUTHORIZATION))
                .build();
    }

    void clear(HttpServletResponse response) {
        response.addHeader(HttpHeaders.SET_COOKIE, cookie("", Duration.ZERO));
    }

    private String cookie(String value, Duration life) {
        return ResponseCookie.from(NAME, value)
                .path("/login/with")
                .maxAge(life)
                .httpOnly(true)
                .secure(site.isSecure())
                .sameSite("Lax")
                .build()
                .toString();
    }
}
