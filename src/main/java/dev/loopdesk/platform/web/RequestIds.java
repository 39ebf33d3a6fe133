package dev.loopdesk.platform.web;

import com.github.f4b6a3.ulid.UlidCreator;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives each request an id, which its response and its log lines carry. A well-formed id from the client is kept. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
class RequestIds extends OncePerRequestFilter {

    static final String HEADER = "X-Request-Id";
    private static final String CORRELATION = "X-Correlation-ID";
    private static final String IN_THE_LOG = "request_id";

    static Optional<String> current() {
        return Optional.ofNullable(MDC.get(IN_THE_LOG));
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String id = Stream.of(response.getHeader(HEADER), request.getHeader(HEADER), request.getHeader(CORRELATION))
                .filter(given -> isWellFormed(given))
                .findFirst()
                .orElseGet(() -> UlidCreator.getUlid().toString());
        response.setHeader(HEADER, id);
        if (isWellFormed(request.getHeader(CORRELATION))) {
            response.setHeader(CORRELATION, request.getHeader(CORRELATION));
        }
        try (MDC.MDCCloseable ignored = MDC.putCloseable(IN_THE_LOG, id)) {
            chain.doFilter(request, response);
        }
    }

    private static boolean isWellFormed(@Nullable String id) {
        return id != null && id.matches("[\\w.:-]{1,128}");
    }
}
