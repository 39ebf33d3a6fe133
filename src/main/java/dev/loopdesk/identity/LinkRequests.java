package dev.loopdesk.identity;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.loopdesk.platform.BackgroundWork;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.RateLimits;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Transactions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Service;

/**
 * Takes anyone's request for a link. The address is looked up later, in the background, so neither the answer nor the
 * time it takes tells whether there is an account.
 */
@Service
public class LinkRequests {

    @Schema(name = "Address", requiredProperties = "email")
    public record Input(@Nullable String email) {}

    private static final TaskDescriptor<Void> ANSWER = TaskDescriptor.of("answer-link-request");
    private static final RateLimits.Limit FROM_CLIENT =
            new RateLimits.Limit("requests for a link from your network", 30, Duration.ofHours(1));
    private static final RateLimits.Limit FOR_ADDRESS =
            new RateLimits.Limit("requests for a link to this address", 5, Duration.ofHours(1));

    private final People people;
    private final AccountMails mails;
    private final SignInPolicies policies;
    private final SignInFlow signInFlow;
    private final RateLimits limits;
    private final BackgroundWork background;
    private final Transactions transactions;

    LinkRequests(
            People people,
            AccountMails mails,
            SignInPolicies policies,
            SignInFlow signInFlow,
            RateLimits limits,
            BackgroundWork background,
            Transactions transactions) {
        this.people = people;
        this.mails = mails;
        this.policies = policies;
        this.signInFlow = signInFlow;
        this.limits = limits;
        this.background = background;
        this.transactions = transactions;
    }

    public void request(AccountLink.Purpose purpose, Input input, Client client) {
        requireOffered(purpose);
        var check = new FieldCheck();
        String email = check.emailAddress("email", input.email());
        check.done();
        limits.take(FROM_CLIENT, client.address());
        limits.take(FOR_ADDRESS, email);
        background.queue(ANSWER, purpose.name() + " " + email);
    }

    public boolean isOffered(AccountLink.Purpose purpose) {
        return switch (purpose) {
            case REGISTRATION ->
                policies.current().registration() != SignInPolicy.Registration.OFF
                        && signInFlow.allowsLocally(Role.USER);
            case SIGN_IN -> policies.current().mailedLinks();
            case INVITATION, PASSWORD_RESET, VERIFICATION, RECOVERY -> true;
        };
    }

    public void requireOffered(AccountLink.Purpose purpose) {
        if (!isOffered(purpose)) {
            throw Refused.forbidden(
                    purpose == AccountLink.Purpose.REGISTRATION
                            ? "Accounts are made by an admin here."
                            : "Signing in by a mailed link is turned off.");
        }
    }

    @Bean
    Task<Void> linkRequestAnswerer() {
        return background.repeating(ANSWER, request -> {
            String[] parts = request.split(" ", 2);
            transactions.run(() -> answer(AccountLink.Purpose.valueOf(parts[0]), parts[1]));
            return Optional.empty();
        });
    }

    /** Someone who registers again has forgotten their account, so they get a password reset link instead. */
    private void answer(AccountLink.Purpose purpose, String email) {
        boolean registers = purpose == AccountLink.Purpose.REGISTRATION;
        Person person = people.withEmail(email).orElse(null);
        if (person == null) {
            if (registers) {
                mails.sendLink(purpose, email);
            }
        } else if (!person.disabled() && signInFlow.allowsLocally(person.role())) {
            mails.sendLink(registers ? AccountLink.Purpose.PASSWORD_RESET : purpose, email);
        }
    }
}
