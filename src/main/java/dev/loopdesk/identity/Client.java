package dev.loopdesk.identity;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.platform.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.springframework.http.HttpHeaders;

/** Where a sign-in comes from. */
public record Client(String address, String browser) {

    private static final List<String> BROWSERS = List.of("Edg", "OPR", "Firefox", "Chrome", "Safari");
    private static final List<String> SYSTEMS = List.of("Android", "iPhone", "iPad", "Windows", "Mac", "CrOS", "Linux");

    public static Client of(HttpServletRequest request) {
        return new Client(
                Text.storable(request.getRemoteAddr(), 60),
                nameOf(requireNonNullElse(request.getHeader(HttpHeaders.USER_AGENT), "")));
    }

    /** A user agent also names the browsers it derives from, so the lists put the most specific names first. */
    private static String nameOf(String userAgent) {
        return BROWSERS.stream()
                .filter(name -> userAgent.contains(name + "/"))
                .findFirst()
                .map(name -> name.replace("Edg", "Edge").replace("OPR", "Opera")
                        + SYSTEMS.stream()
                                .filter(userAgent::contains)
                                .findFirst()
                                .map(" on "::concat)
                                .orElse(""))
                .orElse(userAgent.isBlank() ? "A program" : Text.storable(userAgent, 60));
    }
}
