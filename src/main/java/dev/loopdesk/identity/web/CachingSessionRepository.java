package dev.loopdesk.identity.web;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** Reads a request's session once, and writes its time of last use at most once a minute. */
final class CachingSessionRepository<S extends Session> implements SessionRepository<CachingSessionRepository.Used<S>> {

    private static final Duration PRECISION = Duration.ofMinutes(1);
    private static final String FOUND = CachingSessionRepository.class.getName();

    record Used<S extends Session>(S stored) implements Session {

        @Override
        public void setLastAccessedTime(Instant time) {
            if (!time.isBefore(getLastAccessedTime().plus(PRECISION))) {
                stored.setLastAccessedTime(time);
            }
        }

        @Override
        public Instant getLastAccessedTime() {
            return stored.getLastAccessedTime();
        }

        @Override
        public String getId() {
            return stored.getId();
        }

        @Override
        public String changeSessionId() {
            return stored.changeSessionId();
        }

        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals") // The signature is Spring Session's.
        public <T> T getAttribute(String name) {
            return stored.getAttribute(name);
        }

        @Override
        public Set<String> getAttributeNames() {
            return stored.getAttributeNames();
        }

        @Override
        public void setAttribute(String name, Object value) {
            stored.setAttribute(name, value);
        }

        @Override
        public void removeAttribute(String name) {
            stored.removeAttribute(name);
        }

        @Override
        public Instant getCreationTime() {
            return stored.getCreationTime();
        }

        @Override
        public void setMaxInactiveInterval(Duration interval) {
            stored.setMaxInactiveInterval(interval);
        }

        @Override
        public Duration getMaxInactiveInterval() {
            return stored.getMaxInactiveInterval();
        }

        @Override
        public boolean isExpired() {
            return stored.isExpired();
        }
    }

    private final SessionRepository<S> store;

    CachingSessionRepository(SessionRepository<S> store) {
        this.store = store;
    }

    @Override
    public Used<S> createSession() {
        return new Used<>(store.createSession());
    }

    @Override
    public void save(Used<S> session) {
        store.save(session.stored());
    }

    @Override
    @SuppressWarnings("unchecked") // Only this method sets the attribute.
    public @Nullable Used<S> findById(String id) {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        Used<S> session =
                request == null ? null : (Used<S>) request.getAttribute(FOUND + id, RequestAttributes.SCOPE_REQUEST);
        if (session == null) {
            session = Optional.ofNullable(store.findById(id)).map(Used::new).orElse(null);
        }
        if (request != null && session != null) {
            request.setAttribute(FOUND + id, session, RequestAttributes.SCOPE_REQUEST);
        }
        return session;
    }

    @Override
    public void deleteById(String id) {
        Optional.ofNullable(RequestContextHolder.getRequestAttributes())
                .ifPresent(request -> request.removeAttribute(FOUND + id, RequestAttributes.SCOPE_REQUEST));
        store.deleteById(id);
    }

    @Component
    static class Installer implements BeanPostProcessor {

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return bean instanceof SessionRepository<?> sessions ? new CachingSessionRepository<>(sessions) : bean;
        }
    }
}
