package dev.loopdesk.identity.web;

import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Organizations;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.web.Problems;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.springframework.boot.autoconfigure.security.SecurityProperties;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.OncePerRequestFilter;

/** Puts each request into its organization: that of its credential, else of {@code X-Tenant-Slug}, else of its host. */
@Component
@Order(SecurityProperties.DEFAULT_FILTER_ORDER - 1)
class OrganizationFilter extends OncePerRequestFilter {

    private static final String FOUND = "loopdesk.organization";

    private final Organizations organizations;
    private final BearerCredentials bearers;
    private final Site site;
    private final Problems problems;

    OrganizationFilter(Organizations organizations, BearerCredentials bearers, Site site, Problems problems) {
        this.organizations = organizations;
        this.bearers = bearers;
        this.site = site;
        this.problems = problems;
    }

    /** Health and the stylesheet must not depend on the database. */
    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getRequestURI().matches("/(assets|actuator)/.*");
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (request.getDispatcherType() != DispatcherType.ERROR) {
            Optional<Organization> found = organizationOf(request);
            if (found.isEmpty()) {
                problems.answer(request, response, Refused.notFound("organization"));
                return;
            }
            request.setAttribute(FOUND, found.get());
        }
        try (Organization.Scope ignored =
                request.getAttribute(FOUND) instanceof Organization found ? found.enter() : () -> {}) {
            chain.doFilter(request, response);
        }
    }

    private Optional<Organization> organizationOf(HttpServletRequest request) {
        Optional<Organization> byCredential = bearers.organizationOf(request)
                .or(() -> BrowserSessions.organizationIdOf(request).flatMap(organizations::withId));
        String slug = request.getHeader("X-Tenant-Slug");
        if (byCredential.isPresent() || StringUtils.hasText(slug)) {
            return byCredential.or(() -> organizations.withSlug(slug.strip().toLowerCase(Locale.ROOT)));
        }
        String host = request.getServerName().toLowerCase(Locale.ROOT);
        return Optional.of(host)
                .filter(name -> !name.equals(site.installHost()))
                .flatMap(name -> organizations.at(name, site.installHost()))
                .or(() -> Optional.of(organizations.first()));
    }
}
