package dev.loopdesk.platform.web;

import dev.loopdesk.platform.CannotStart;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.http.Network;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Believes {@code X-Forwarded-For}, {@code -Host} and {@code -Proto} from {@code TRUSTED_PROXIES}, and from nobody
 * else. Tomcat's own valve for this takes no CIDR blocks.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 2)
class TrustedProxies extends OncePerRequestFilter {

    private final List<Network> proxies;

    TrustedProxies(Install install) {
        proxies = install.text("TRUSTED_PROXIES").stream()
                .flatMap(Pattern.compile("[,\\s]+")::splitAsStream)
                .map(entry -> Network.of(entry)
                        .orElseThrow(() -> new CannotStart(
                                "TRUSTED_PROXIES holds '%s', which is no address or block.".formatted(entry),
                                "List addresses or blocks such as 10.0.0.0/8, separated by commas.")))
                .toList();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        chain.doFilter(isTrusted(request.getRemoteAddr()) ? new Forwarded(request) : request, response);
    }

    private boolean isTrusted(String address) {
        return proxies.stream().anyMatch(proxy -> proxy.contains(address));
    }

    private final class Forwarded extends HttpServletRequestWrapper {

        Forwarded(HttpServletRequest request) {
            super(request);
        }

        /**
         * Each proxy appends its peer's address. The last untrusted entry is the client, which could have forged any
         * before it.
         */
        @Override
        public String getRemoteAddr() {
            return last(entries("X-Forwarded-For")
                            .map(entry -> entry.replaceFirst("^\\[(.*)].*|^([\\d.]+):\\d+$", "$1$2"))
                            .filter(address -> !isTrusted(address)))
                    .orElseGet(super::getRemoteAddr);
        }

        @Override
        public String getServerName() {
            return last(entries("X-Forwarded-Host"))
                    .map(host -> host.replaceFirst(":\\d+$", ""))
                    .orElseGet(super::getServerName);
        }

        @Override
        public boolean isSecure() {
            return last(entries("X-Forwarded-Proto"))
                    .filter("https"::equalsIgnoreCase)
                    .isPresent();
        }

        private Stream<String> entries(String header) {
            return Collections.list(getHeaders(header)).stream()
                    .flatMap(Pattern.compile(",")::splitAsStream)
                    .map(String::strip)
                    .filter(entry -> !entry.isEmpty());
        }

        private static Optional<String> last(Stream<String> entries) {
            return entries.reduce((earlier, later) -> later);
        }
    }
}
