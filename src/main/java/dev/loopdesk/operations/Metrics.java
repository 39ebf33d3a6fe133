package dev.loopdesk.operations;

import dev.loopdesk.attention.Attention;
import dev.loopdesk.attention.AttentionKind;
import dev.loopdesk.platform.Install;
import dev.loopdesk.platform.Tokens;
import dev.loopdesk.workflow.EngineQueries;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.jdbc.core.simple.JdbcClient;

/** What an operator should watch, for all organizations together. Every node reads the same from the database. */
@Configuration(proxyBeanMethods = false)
class Metrics {

    private final JdbcClient database;

    Metrics(JdbcClient database) {
        this.database = database;
    }

    @Bean
    MeterBinder backlogs() {
        return registry -> {
            Map.of(
                            "deliveries",
                            "delivery where progress = 'PENDING'",
                            "inbound_mail",
                            "inbound_mail where due_at is not null",
                            "forge_events",
                            "forge_event where outcome is null",
                            "issue_sync",
                            "issue_link where pending",
                            "plugin_runs",
                            "plugin_run where due_at is not null")
                    .forEach((queue, rows) -> gauge("backlog", "Work that waits", "select count(*) from " + rows)
                            .tag("queue", queue)
                            .register(registry));
            gauge("incidents", "Steps that the engine has given up on", EngineQueries.INCIDENTS)
                    .register(registry);
            gauge("timer.lateness.seconds", "How long the oldest due timer has waited", EngineQueries.TIMER_LATENESS)
                    .register(registry);
            gauge(
                            "sync.lag.seconds",
                            "Time since the least recent poll of a repository",
                            "select date_part('epoch', now() - min(polled_at)) from repository_connection")
                    .register(registry);
        };
    }

    @Bean
    MeterBinder attentionGauges(Attention attention) {
        return registry -> Stream.of(AttentionKind.values())
                .forEach(kind -> Gauge.builder("loopdesk.attention", () -> attention.countOf(kind))
                        .description("What needs a person")
                        .tag("kind", kind.key())
                        .register(registry));
    }

    /** A token of its own, so that a monitoring system holds no key to the tickets. */
    @Bean
    FilterRegistrationBean<Filter> metricsToken(Install install) {
        var registration = new FilterRegistrationBean<Filter>((request, response, chain) -> {
            String given =
                    Tokens.hash(String.valueOf(((HttpServletRequest) request).getHeader(HttpHeaders.AUTHORIZATION)));
            if (install.text("METRICS_TOKEN")
                    .filter(token -> Tokens.hash("Bearer " + token).equals(given))
                    .isPresent()) {
                chain.doFilter(request, response);
            } else {
                ((HttpServletResponse) response).setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_UNAUTHORIZED);
            }
        });
        registration.addUrlPatterns("/actuator/prometheus/*");
        return registration;
    }

    private Gauge.Builder<Supplier<Number>> gauge(String name, String description, String query) {
        return Gauge.builder("loopdesk." + name, () -> (Number)
                        database.sql(query).query(Double.class).optional().orElse(0.0))
                .description(description);
    }
}
