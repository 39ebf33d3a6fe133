package dev.loopdesk.identity.web;

import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.web.SecurityErrorHandler;
import jakarta.servlet.DispatcherType;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpMethod;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.logout.HttpStatusReturningLogoutSuccessHandler;
import org.springframework.security.web.context.RequestAttributeSecurityContextRepository;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.DispatcherTypeRequestMatcher;
import org.springframework.session.jdbc.PostgreSqlJdbcIndexedSessionRepositoryCustomizer;
import org.springframework.session.web.http.CookieSerializer;
import org.springframework.session.web.http.DefaultCookieSerializer;

/** Who may reach which part of the site. Services check roles and ownership again, for pages and API alike. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

    private static final String STAFF = Role.STAFF.name();
    private static final String MANAGER = Role.MANAGER.name();
    private static final String ADMIN = Role.ADMIN.name();
    private static final String SUPER_ADMIN = Role.SUPER_ADMIN.name();
    private static final String OWN_CONTENT_ONLY =
            "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; frame-ancestors 'none'";

    private final BrowserSessions sessions;
    private final SecurityErrorHandler securityErrors;
    private final Site site;

    SecurityConfiguration(BrowserSessions sessions, SecurityErrorHandler securityErrors, Site site) {
        this.sessions = sessions;
        this.securityErrors = securityErrors;
        this.site = site;
    }

    /** Matches whole paths. The default drops a servlet's own prefix, and so would miss all of Camunda's servlets. */
    @Bean
    static PathPatternRequestMatcher.Builder requestMatcherBuilder() {
        return PathPatternRequestMatcher.withDefaults();
    }

    @Bean
    @Order(1)
    SecurityFilterChain withoutCredentials(HttpSecurity http) throws Exception {
        return common(http)
                .securityMatcher(
                        "/webhooks/**",
                        "/actuator/**",
                        "/assets/**",
                        "/files/**",
                        "/api/v1/logo",
                        "/api/v1/external/**",
                        "/api/v1/auth/{step:login|refresh|token|jwks|register|password-reset|sign-in-link|link}",
                        "/api/v1/auth/mfa/verify",
                        "/api/v1/auth/saml/*",
                        "/api/v1/auth/sso/**",
                        "/api/v1/openapi.json/**",
                        "/api/v1/docs",
                        "/api/v1/swagger-ui/**")
                .securityContext(
                        context -> context.securityContextRepository(new RequestAttributeSecurityContextRepository()))
                .csrf(AbstractHttpConfigurer::disable)
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain programs(HttpSecurity http, BearerCredentials bearers) throws Exception {
        return common(http)
                .securityMatcher("/api/**", "/mcp/**", "/scim/**", "/engine-rest/**")
                .securityContext(
                        context -> context.securityContextRepository(new RequestAttributeSecurityContextRepository()))
                .csrf(AbstractHttpConfigurer::disable)
                .oauth2ResourceServer(server -> server.bearerTokenResolver(
                                request -> BearerCredentials.tokenIn(request).orElse(null))
                        .authenticationManagerResolver(request -> attempt ->
                                bearers.authenticate(attempt.getCredentials().toString(), request.getRemoteAddr()))
                        .authenticationEntryPoint(securityErrors))
                .authorizeHttpRequests(routes -> routes.requestMatchers(
                                HttpMethod.POST,
                                "/engine-rest/external-task/fetchAndLock",
                                "/engine-rest/external-task/*/{outcome:complete|failure|bpmnError|extendLock|lock|unlock}")
                        .hasAnyAuthority(SUPER_ADMIN, Caller.WORKER)
                        .requestMatchers(request -> Caller.currentIsWorker())
                        .denyAll()
                        .requestMatchers("/engine-rest/**")
                        .hasAuthority(SUPER_ADMIN)
                        .requestMatchers(HttpMethod.POST, "/api/v1/admin/processes/**")
                        .hasAuthority(SUPER_ADMIN)
                        .requestMatchers(HttpMethod.GET, "/api/v1/admin/sla-policies", "/api/v1/admin/calendars")
                        .hasAuthority(MANAGER)
                        .requestMatchers("/api/v1/admin/sla-policies/**")
                        .access(AuthorizationManagers.allOf(
                                AuthorityAuthorizationManager.hasAuthority(MANAGER),
                                AuthorityAuthorizationManager.hasAuthority(Caller.WRITES)))
                        .requestMatchers("/api/v1/admin/**", "/scim/**")
                        .hasAuthority(ADMIN)
                        .requestMatchers(
                                "/api/v1/me/{credential:api-keys|password|mfa|passkeys|sign-ins|verification}/**",
                                "/api/v1/auth/logout")
                        .hasAuthority(SignedIn.IN_PERSON)
                        .requestMatchers("/api/v1/boards/**")
                        .permitAll()
                        .requestMatchers("/mcp/**")
                        .authenticated()
                        .requestMatchers(HttpMethod.GET, "/api/**")
                        .authenticated()
                        .requestMatchers(HttpMethod.HEAD, "/api/**")
                        .authenticated()
                        .anyRequest()
                        .hasAuthority(Caller.WRITES))
                .build();
    }

    /** Camunda's web applications bring their own CSRF protection and content security policy. */
    @Bean
    @Order(3)
    SecurityFilterChain tasklistAndCockpit(HttpSecurity http) throws Exception {
        return common(http)
                .securityMatcher("/camunda/**")
                .securityContext(context -> context.securityContextRepository(sessions))
                .csrf(AbstractHttpConfigurer::disable)
                .headers(headers -> headers.cacheControl(cache -> cache.disable()))
                .logout(logout -> logout.logoutRequestMatcher(PathPatternRequestMatcher.withDefaults()
                                .matcher(HttpMethod.POST, "/camunda/api/admin/auth/user/default/logout"))
                        .addLogoutHandler((request, response, authentication) -> sessions.end(request))
                        .logoutSuccessHandler(new HttpStatusReturningLogoutSuccessHandler()))
                .authorizeHttpRequests(
                        routes -> routes.requestMatchers("/camunda/app/cockpit/**", "/camunda/api/cockpit/**")
                                .hasAuthority(SUPER_ADMIN)
                                .requestMatchers(HttpMethod.GET, "/camunda/api/admin/auth/user/default")
                                .hasAuthority(STAFF)
                                .requestMatchers("/camunda/app/admin/**", "/camunda/api/admin/**")
                                .denyAll()
                                .anyRequest()
                                .hasAuthority(STAFF))
                .build();
    }

    @Bean
    @Order(4)
    SecurityFilterChain pages(HttpSecurity http) throws Exception {
        // A cookie rather than the session, so that a visit to the guest form stores nothing.
        var csrfTokens = new CookieCsrfTokenRepository();
        csrfTokens.setCookieName("loopdesk_csrf");
        csrfTokens.setCookieCustomizer(cookie -> cookie.sameSite("Lax").secure(site.isSecure()));
        return common(http)
                .securityContext(context -> context.securityContextRepository(sessions))
                .csrf(csrf -> csrf.csrfTokenRepository(csrfTokens)
                        .ignoringRequestMatchers(new DispatcherTypeRequestMatcher(DispatcherType.ERROR))
                        .ignoringRequestMatchers("/unsubscribe/*"))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(OWN_CONTENT_ONLY)))
                .authorizeHttpRequests(routes -> routes.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers(
                                "/",
                                "/login/**",
                                "/register",
                                "/sso/*",
                                "/problems",
                                "/unsubscribe/*",
                                "/logout",
                                "/setup/*",
                                "/submit/**",
                                "/preview",
                                "/t/**",
                                "/board/**",
                                "/changelog/**",
                                "/favicon.ico")
                        .permitAll()
                        .requestMatchers("/account/**")
                        .hasAuthority(SignedIn.IN_PERSON)
                        .requestMatchers(HttpMethod.POST, "/admin/processes/**")
                        .hasAuthority(SUPER_ADMIN)
                        .requestMatchers("/admin/sla-policies/**")
                        .hasAuthority(MANAGER)
                        .requestMatchers("/admin/**")
                        .hasAuthority(ADMIN)
                        .anyRequest()
                        .authenticated())
                .build();
    }

    @Bean
    CookieSerializer sessionCookie() {
        var cookie = new DefaultCookieSerializer();
        cookie.setCookieName("loopdesk_session");
        cookie.setUseSecureCookie(site.isSecure());
        return cookie;
    }

    /** Tasklist's parallel requests write the same attributes, which plain inserts would trip over. */
    @Bean
    PostgreSqlJdbcIndexedSessionRepositoryCustomizer sessionUpserts() {
        return new PostgreSqlJdbcIndexedSessionRepositoryCustomizer();
    }

    private HttpSecurity common(HttpSecurity http) throws Exception {
        return http.requestCache(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                // A guest's link is a secret, and must not travel on to other sites.
                .headers(headers -> headers.referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN)))
                .exceptionHandling(refusals ->
                        refusals.authenticationEntryPoint(securityErrors).accessDeniedHandler(securityErrors));
    }
}
