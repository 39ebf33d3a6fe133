package dev.loopdesk.platform.web;

import dev.loopdesk.platform.RateLimits;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.settings.SettingsStore;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.security.SecurityProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;

/** Keeps each key or sign-in to the organization's number of requests a minute, and a key to its own. */
@Component
public class ApiRateLimit {

    /** A key or a sign-in, with its own limit if it has one. An authentication carries it as its details. */
    public record Credential(String id, @Nullable Integer perMinute) {}

    private final SettingsStore settings;
    private final RateLimits limits;
    private final Problems problems;

    ApiRateLimit(SettingsStore settings, RateLimits limits, Problems problems) {
        this.settings = settings;
        this.limits = limits;
        this.problems = problems;
    }

    public void count(Credential credential) {
        if (credential.perMinute() != null) {
            limits.take(
                    new RateLimits.Limit("requests with this key", credential.perMinute(), Duration.ofMinutes(1)),
                    credential.id());
        }
        int perMinute = settings.current().apiRateLimit();
        if (perMinute > 0) {
            limits.take(new RateLimits.Limit("requests", perMinute, Duration.ofMinutes(1)), credential.id());
        }
    }

    @Bean
    FilterRegistrationBean<Filter> countingRequests() {
        var registration = new FilterRegistrationBean<Filter>((request, response, chain) -> {
            try {
                Authentication signedIn = SecurityContextHolder.getContext().getAuthentication();
                if (signedIn != null && signedIn.getDetails() instanceof Credential credential) {
                    count(credential);
                }
            } catch (Refused e) {
                problems.answer((HttpServletRequest) request, (HttpServletResponse) response, e);
                return;
            }
            chain.doFilter(request, response);
        });
        registration.addUrlPatterns("/api/*", "/mcp/*", "/scim/*");
        registration.setOrder(SecurityProperties.DEFAULT_FILTER_ORDER + 1);
        return registration;
    }
}
