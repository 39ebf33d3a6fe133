package dev.loopdesk.platform.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.platform.Refused;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URLEncoder;
import org.springframework.http.HttpHeaders;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.AuthenticationEntryPoint;
import org.springframework.security.web.access.AccessDeniedHandler;
import org.springframework.security.web.csrf.CsrfException;
import org.springframework.stereotype.Component;

/** What a request is told when Spring Security stops it. */
@Component
public class SecurityErrorHandler implements AuthenticationEntryPoint, AccessDeniedHandler {

    private final Problems problems;

    SecurityErrorHandler(Problems problems) {
        this.problems = problems;
    }

    @Override
    public void commence(HttpServletRequest request, HttpServletResponse response, AuthenticationException cause)
            throws IOException {
        if (Problems.isFromProgram(request)) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            problems.answer(
                    request, response, Refused.unauthorized("The credentials are missing, expired or revoked."));
        } else if (request.getMethod().equals("GET")) {
            String query = request.getQueryString() == null ? "" : "?" + request.getQueryString();
            response.sendRedirect("/login?next=" + URLEncoder.encode(request.getRequestURI() + query, UTF_8));
        } else {
            problems.answer(
                    request,
                    response,
                    Refused.unauthorized(
                            "You were signed out. Sign in again in another tab, then go back here: what you typed is still there."));
        }
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, AccessDeniedException cause)
            throws IOException {
        String reason = cause instanceof CsrfException
                ? "This form has expired, or cookies are off. Go back, copy your text, reload the page and send it again."
                : "Your role, or the way you signed in, does not allow this.";
        problems.answer(request, response, Refused.forbidden(reason));
    }
}
