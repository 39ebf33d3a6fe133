package dev.loopdesk.identity;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.paging.Paged;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Adds to accounts what admins list them by: when they last signed in, and how they can. */
@Service
public class UserDirectory {

    @Schema(name = "UserDetails")
    public record Entry(
            @JsonUnwrapped Person person,
            @Nullable Instant lastLoginAt,

            @Schema(description = "Password, Passkey, and the names of the providers that are linked")
            List<String> logins) {}

    record Row(String id, @Nullable Instant signedInAt, boolean hasPassword, boolean hasPasskey) {}

    private final JdbcClient database;
    private final SingleSignOn singleSignOn;

    UserDirectory(JdbcClient database, SingleSignOn singleSignOn) {
        this.database = database;
        this.singleSignOn = singleSignOn;
    }

    public Entry describe(Person person) {
        return describe(List.of(person)).get(0);
    }

    public Paged<Entry> describe(Paged<Person> people) {
        return people.with(describe(people.data()));
    }

    void noteSignIn(Person person, Instant now) {
        database.sql("""
                insert into last_sign_in values (?, ?, ?)
                on conflict (account_id) do update set signed_in_at = excluded.signed_in_at""")
                .params(person.id(), Organization.currentId(), now.atOffset(ZoneOffset.UTC))
                .update();
    }

    private List<Entry> describe(List<Person> people) {
        List<String> ids = people.stream().map(Person::id).toList();
        Map<String, Row> rows = database.sql("""
                select id, signed_in_at, password_hash is not null as has_password, passkey_count > 0 as has_passkey
                from account left join last_sign_in on account_id = id where id = any(?)""").param(ids.toArray(String[]::new)).query(Row.class).list().stream()
                .collect(Collectors.toMap(Row::id, row -> row));
        Map<String, List<String>> providers = singleSignOn.providersLinkedTo(ids);
        return people.stream()
                .map(person -> {
                    Row row = rows.getOrDefault(person.id(), new Row(person.id(), null, false, false));
                    List<String> logins = new ArrayList<>();
                    if (row.hasPassword()) {
                        logins.add("Password");
                    }
                    if (row.hasPasskey()) {
                        logins.add("Passkey");
                    }
                    logins.addAll(providers.getOrDefault(person.id(), List.of()));
                    return new Entry(person, row.signedInAt(), logins);
                })
                .toList();
    }
}
