package dev.loopdesk.identity;

import com.github.kagkarlsson.scheduler.task.Task;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.paging.Finder;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Keeps the causes of refused sign-ins for admins. Call it outside a transaction, which the refusal would undo. */
@Service
public class SignInProblems {

    private static final Duration KEPT_FOR = Duration.ofDays(30);

    /** Anyone can be refused as often as they like, so the list has an end. */
    private static final int MOST = 1000;

    private static final Finder.By<SignInProblem> NEWEST =
            new Finder.By<>("createdAt", problem -> problem.view().createdAt(), true);

    private final EntityManager entities;
    private final Transactions transactions;
    private final Clock clock;

    SignInProblems(EntityManager entities, Transactions transactions, Clock clock) {
        this.entities = entities;
        this.transactions = transactions;
        this.clock = clock;
    }

    @Transactional(readOnly = true)
    public Paged<SignInProblem.View> list(Caller caller, @Nullable String words, Paging paging) {
        caller.require(Role.ADMIN);
        return new Finder<>(entities, SignInProblem.class)
                .containing(words, "email", "way", "cause")
                .page(NEWEST, paging)
                .map(SignInProblem::view);
    }

    /** Takes a step of a sign-in by someone not yet known, and notes it if the step is refused. */
    public <T> T noting(String way, Client client, Supplier<T> step) {
        try {
            return step.get();
        } catch (Refused e) {
            noteRefusal(way, "", client, e.detail());
            throw e;
        }
    }

    public void noteRefusal(String way, String email, Client client, String cause) {
        transactions.run(() -> entities.persist(new SignInProblem(way, email, client, true, cause, clock.instant())));
    }

    public void noteCaveat(String way, String email, Client client, String cause) {
        transactions.run(() -> entities.persist(new SignInProblem(way, email, client, false, cause, clock.instant())));
    }

    void forget(String email) {
        entities.createQuery("delete from SignInProblem where email = ?1")
                .setParameter(1, email)
                .executeUpdate();
    }

    @Bean
    Task<Void> purgeSignInProblems(BackgroundWork background) {
        return background.every(
                Duration.ofHours(1),
                "purge-sign-in-problems",
                () -> transactions.run(() -> entities.createQuery("""
                        delete from SignInProblem where createdAt < ?1
                          or id < (select id from SignInProblem order by id desc limit 1 offset %d)""".formatted(MOST - 1))
                        .setParameter(1, clock.instant().minus(KEPT_FOR))
                        .executeUpdate()));
    }
}
