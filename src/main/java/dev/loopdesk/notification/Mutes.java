package dev.loopdesk.notification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.f4b6a3.ulid.UlidCreator;
import dev.loopdesk.contact.Contact;
import dev.loopdesk.identity.People;
import dev.loopdesk.notification.channel.Channel;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Site;
import dev.loopdesk.platform.Tokens;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Addresses that have unsubscribed from a ticket, or have bounced. It uses plain SQL, so it filters by organization
 * itself.
 */
@Service
@Transactional
public class Mutes {

    /** What an unsubscribe link is for: one ticket's mail, or for staff one kind of mail. */
    public record Subscription(
            String email,
            @Nullable String ticketNumber,
            @Nullable Template event,
            boolean isActive) {

        public String topic() {
            return ticketNumber == null
                    ? "for \"%s\"".formatted(requireNonNull(event).label())
                    : "about " + (ticketNumber.startsWith(POST) ? "this post" : ticketNumber);
        }
    }

    /** The prefix of a mute's scope for a post, followed by its id. Other scopes are ticket numbers. */
    public static final String POST = "post:";

    /** The scope of a mute for an address that has bounced. */
    static final String BOUNCED = "bounced";

    private static final Pattern TOKEN = Pattern.compile("([\\w-]{1,600})\\.(\\p{XDigit}{64})");

    private final String key;

    private final JdbcClient database;
    private final Preferences preferences;
    private final People people;
    private final Site site;

    Mutes(JdbcClient database, Preferences preferences, People people, Site site, SecretBox secrets) {
        this.database = database;
        this.preferences = preferences;
        this.people = people;
        this.site = site;

        this.key = secrets.shared("unsubscribe-key", Tokens::random);
    }

    public Subscription look(String token) {
        Matcher parts = TOKEN.matcher(token);
        if (!parts.matches()
                || !Tokens.isSigned((Organization.currentId() + parts.group(1)).getBytes(UTF_8), key, parts.group(2))) {
            throw new Refused(
                    HttpStatus.NOT_FOUND, "not_found", "This link is incomplete. Copy all of it from the mail.");
        }
        String[] said = new String(Base64.getUrlDecoder().decode(parts.group(1)), UTF_8).split(" ", 3);
        if (said[1].equals("ticket")) {
            return new Subscription(said[0], said[2], null, !scopesOf(said[0]).contains(said[2]));
        }
        return new Subscription(
                said[0],
                null,
                Template.withKey(said[2]).orElse(Template.MESSAGE),
                people.withEmail(said[0])
                        .filter(person -> preferences.of(person.id()).wants(said[2], Channel.EMAIL))
                        .isPresent());
    }

    public void set(String token, boolean active) {
        Subscription subscription = look(token);
        if (subscription.ticketNumber() == null) {
            people.withEmail(subscription.email())
                    .ifPresent(person -> preferences.setMailed(
                            person.id(), requireNonNull(subscription.event()).key(), active));
        } else if (active) {
            remove(subscription.email(), subscription.ticketNumber());
        } else {
            add(subscription.email(), subscription.ticketNumber());
        }
    }

    String urlForTicket(String email, String number) {
        return url(email + " ticket " + number);
    }

    String urlForEvent(String email, String event) {
        return url(email + " event " + event);
    }

    List<String> scopesOf(String email) {
        return database.sql("select scope from mute where organization_id = ? and email = ?")
                .params(Organization.currentId(), email)
                .query(String.class)
                .list();
    }

    /** The muted scopes of each address. */
    Map<String, List<String>> scopesOfAll(List<String> emails) {
        return database
                .sql("select email, scope from mute where organization_id = ? and email = any(?)")
                .param(Organization.currentId())
                .param(emails.toArray(String[]::new))
                .query((row, number) -> Map.entry(row.getString(1), row.getString(2)))
                .list()
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    void add(String email, String scope) {
        database.sql("insert into mute values (?, ?, ?, ?) on conflict do nothing")
                .params(UlidCreator.getUlid().toString(), Organization.currentId(), email, scope)
                .update();
    }

    /** Moves a merged post's unsubscribes to the post that it was merged into. */
    public void carryOver(String postId, String targetId) {
        database.sql("""
update mute m set scope = :to where organization_id = :organization and scope = :from
and not exists (select from mute where organization_id = :organization and email = m.email and scope = :to)""")
                .param("organization", Organization.currentId())
                .param("from", POST + postId)
                .param("to", POST + targetId)
                .update();
    }

    public void remove(String email, String scope) {
        database.sql("delete from mute where organization_id = ? and email = ? and scope = ?")
                .params(Organization.currentId(), email, scope)
                .update();
    }

    @EventListener
    void on(Contact.Erasing contact) {
        scopesOf(contact.email()).forEach(scope -> remove(contact.email(), scope));
    }

    private String url(String what) {
        String text = Base64.getUrlEncoder().withoutPadding().encodeToString(what.getBytes(UTF_8));
        return site.url(
                "/unsubscribe/" + text + "." + Tokens.sign((Organization.currentId() + text).getBytes(UTF_8), key));
    }
}
