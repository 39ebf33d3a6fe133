package dev.loopdesk.identity.web;

import dev.loopdesk.identity.ActiveSignIns;
import dev.loopdesk.identity.SignIn;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Organization;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.modulith.NamedInterface;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.context.HttpRequestResponseHolder;
import org.springframework.security.web.context.SecurityContextRepository;
import org.springframework.stereotype.Component;

/** The session holds only the sign-in's id. The account is read for each request, so a change holds at once. */
@Component
@NamedInterface("sessions")
public class BrowserSessions implements SecurityContextRepository {

    private static final String SIGN_IN = "loopdesk.signIn";
    private static final String ORGANIZATION = "loopdesk.organizationId";
    private static final String NEXT = "loopdesk.next";

    /** One of our own paths. A second slash or a backslash would make browsers read a host name. */
    private static final Pattern OWN_PATH = Pattern.compile("/(?![/\\\\])[\\w/.?&=%+,*~:@-]{0,2000}");

    private final ActiveSignIns signIns;

    BrowserSessions(ActiveSignIns signIns) {
        this.signIns = signIns;
    }

    /** Returns the path to go to: {@code next}, unless the sign-in has a step to take first. */
    public String begin(HttpServletRequest request, SignIn.Begun signIn, String next) {
        String wanted = ownPath(next);
        signInOf(request).filter(earlier -> !earlier.equals(signIn.id())).ifPresent(signIns::end);
        // A new session prevents session fixation.
        Optional.ofNullable(request.getSession(false)).ifPresent(HttpSession::invalidate);
        HttpSession session = request.getSession(true);
        session.setAttribute(SIGN_IN, signIn.id());
        session.setAttribute(ORGANIZATION, Organization.currentId());
        session.setAttribute(NEXT, wanted);
        return switch (signIn.stage()) {
            case SECOND_FACTOR -> "/login/verify";
            case ENROLMENT -> "/login/enrol";
            case COMPLETE -> signIn.offersEnrolment() ? "/login/enrol" : wanted;
        };
    }

    public static String ownPath(String next) {
        return OWN_PATH.matcher(next).matches() ? next : "/tickets";
    }

    Optional<Caller> callerAt(SignIn.Stage stage, HttpServletRequest request) {
        return signInOf(request).flatMap(id -> signIns.at(stage, id));
    }

    /** Where the person was going when they began to sign in. */
    static String nextOf(HttpServletRequest request) {
        return attribute(request, NEXT).orElse("/tickets");
    }

    static Optional<String> organizationIdOf(HttpServletRequest request) {
        return attribute(request, ORGANIZATION);
    }

    void end(HttpServletRequest request) {
        signInOf(request).ifPresent(signIns::end);
        Optional.ofNullable(request.getSession(false)).ifPresent(HttpSession::invalidate);
    }

    @Override
    @SuppressWarnings("deprecation") // It is deprecated, but still the interface's only abstract load method.
    public SecurityContext loadContext(HttpRequestResponseHolder holder) {
        SecurityContext context = SecurityContextHolder.createEmptyContext();
        callerAt(SignIn.Stage.COMPLETE, holder.getRequest()).map(SignedIn::new).ifPresent(context::setAuthentication);
        return context;
    }

    @Override
    public void saveContext(SecurityContext context, HttpServletRequest request, HttpServletResponse response) {
        // Only begin() signs a browser in.
    }

    @Override
    public boolean containsContext(HttpServletRequest request) {
        return signInOf(request).isPresent();
    }

    private static Optional<String> signInOf(HttpServletRequest request) {
        return attribute(request, SIGN_IN);
    }

    private static Optional<String> attribute(HttpServletRequest request, String name) {
        return Optional.ofNullable(request.getSession(false)).map(session -> (String) session.getAttribute(name));
    }
}
