package dev.loopdesk.platform.web;

import dev.loopdesk.platform.Site;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.RelativeRedirectFilter;

/**
 * Keeps the address that a proxy called out of every answer. Redirects stay relative, which Tomcat's own setting does
 * only for HTTP/1.1, and libraries that build links from the request's URL get it under {@code BASE_URL}.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 2)
class PublicAddresses extends RelativeRedirectFilter {

    private final Site site;

    PublicAddresses(Site site) {
        this.site = site;
        setRedirectStatus(HttpStatus.FOUND);
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        var underBaseUrl = new HttpServletRequestWrapper(request) {
            @Override
            @SuppressWarnings("JdkObsolete") // The servlet API's own type.
            public StringBuffer getRequestURL() {
                return new StringBuffer(site.url(getRequestURI()));
            }
        };
        super.doFilterInternal(underBaseUrl, response, chain);
    }
}
