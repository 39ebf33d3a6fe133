package dev.loopdesk.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.loopdesk.notification.Notice;
import dev.loopdesk.notification.Outbox;
import dev.loopdesk.notification.ReaderRole;
import dev.loopdesk.notification.Templates;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.RateLimits;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.ticket.Customer;
import dev.loopdesk.ticket.Ticket;
import dev.loopdesk.ticket.Tickets;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** One vote for each person, known by their account or by an address that they have confirmed. */
@Service
public class Voting {

    @Schema(name = "VoteInput")
    public record Input(
            @Schema(description = "Without a token or key: where to send the link that confirms the vote") @Nullable
            String email) {}

    @Schema(name = "Vote")
    public record Outcome(
            @Schema(description = "False while it waits for its confirmation")
            boolean counted,

            int votes) {}

    /** Shows that someone has had mail at this address. It is encrypted, and travels in a link and then a cookie. */
    record Proof(String organizationId, String voter, Instant until) {}

    record Request(String title, String url) {}

    public static final Duration REMEMBERED = Duration.ofDays(180);

    private static final Duration TO_CONFIRM = Duration.ofDays(7);
    private static final RateLimits.Limit FROM_CLIENT =
            new RateLimits.Limit("votes from your network", 30, Duration.ofHours(1));
    private static final RateLimits.Limit FOR_ADDRESS =
            new RateLimits.Limit("votes for this address", 5, Duration.ofHours(1));

    private final PostStore posts;
    private final Followers followers;
    private final PostPublisher publisher;
    private final Tickets tickets;
    private final Templates templates;
    private final Outbox outbox;
    private final RateLimits limits;
    private final SecretBox secrets;
    private final Transactions transactions;
    private final Site site;
    private final Clock clock;

    Voting(
            PostStore posts,
            Followers followers,
            PostPublisher publisher,
            Tickets tickets,
            Templates templates,
            Outbox outbox,
            RateLimits limits,
            SecretBox secrets,
            Transactions transactions,
            Site site,
            Clock clock) {
        this.posts = posts;
        this.followers = followers;
        this.publisher = publisher;
        this.tickets = tickets;
        this.templates = templates;
        this.outbox = outbox;
        this.limits = limits;
        this.secrets = secrets;
        this.transactions = transactions;
        this.site = site;
        this.clock = clock;
    }

    /** Whoever is signed in, or else whoever the proof names. */
    public Optional<Customer> voter(@Nullable Caller caller, @Nullable String proof) {
        return caller != null
                ? Optional.of(new Customer(caller.id(), caller.name(), caller.email()))
                : Optional.ofNullable(proof).flatMap(this::addressIn).map(email -> new Customer(null, email, email));
    }

    public boolean hasVoted(Customer voter, Post.View post) {
        return followers.hasVoted(post.id(), voter);
    }

    public Outcome set(Customer voter, Post.View shown, boolean inFavour) {
        return transactions.call(() -> {
            Ticket ticket = tickets.lock(posts.ticketIdOf(shown.id()).orElseThrow(() -> Refused.notFound("post")));
            Post post = posts.of(ticket.getId()).filter(Post::isPublished).orElseThrow(() -> Refused.notFound("post"));
            requireUnfinished(post.status());
            if (inFavour) {
                followers.add(post.getId(), voter, true);
            } else {
                followers.takeVoteBack(post.getId(), voter);
            }
            publisher.recount(ticket, post);
            return new Outcome(inFavour, post.votes());
        });
    }

    /** Answers the same whether or not the address has voted. */
    public Outcome askToConfirm(Boards.Board board, Post.View post, Input input, String clientAddress) {
        var check = new FieldCheck();
        String email = check.emailAddress("email", input.email());
        check.done();
        requireUnfinished(post.status());
        limits.take(FROM_CLIENT, clientAddress);
        limits.take(FOR_ADDRESS, email);
        String url = site.url(board.pathOf(post) + "/confirm/" + proofOf(email, TO_CONFIRM));
        transactions.run(() -> outbox.mail(
                email,
                Notice.of(
                        "post_vote",
                        templates.renderShipped("post_vote", new Request(post.title(), url)),
                        url,
                        ReaderRole.ADDRESSEE)));
        return new Outcome(false, post.votes());
    }

    public String proofOf(String email, Duration life) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(secrets.seal(new Proof(
                                Organization.currentId(), email, clock.instant().plus(life)))
                        .getBytes(UTF_8));
    }

    private Optional<String> addressIn(String token) {
        try {
            return Optional.of(secrets.open(new String(Base64.getUrlDecoder().decode(token), UTF_8), Proof.class))
                    .filter(proof -> Organization.currentId().equals(proof.organizationId())
                            && clock.instant().isBefore(proof.until()))
                    .map(Proof::voter);
        } catch (IllegalArgumentException | IllegalStateException | IndexOutOfBoundsException notOurs) {
            return Optional.empty();
        }
    }

    private static void requireUnfinished(PostStatus status) {
        if (status.isFinished()) {
            throw Refused.conflict(
                    "wrong_state", "This post is %s, so its votes stay as they are.".formatted(status.key()));
        }
    }
}
