package dev.loopdesk.contact;

import com.github.f4b6a3.ulid.UlidCreator;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Tokens;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Adds many contacts at once, with their companies. One that is known stays as it is. It checks no permissions. */
@Component
@Transactional(propagation = Propagation.MANDATORY)
public class ContactImport {

    public record Entry(
            String email,
            String name,
            @Nullable String phone,
            @Nullable String company) {}

    record Known(String email, String id) {}

    private static final String NO_ADDRESS = "@no-address.invalid";

    private final JdbcClient database;
    private final Clock clock;

    ContactImport(JdbcClient database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** The ids of the contacts that exist, by address. */
    public Map<String, String> idsOf(List<Entry> entries) {
        return database
                .sql("select email, id from contact where organization_id = ? and email = any(?)")
                .params(Organization.currentId(), column(entries, Entry::email))
                .query(Known.class)
                .list()
                .stream()
                .collect(Collectors.toMap(Known::email, Known::id));
    }

    /** The address of a contact that has only a name. Nothing is ever sent there. */
    public static String placeholderFor(String name, String company) {
        return Tokens.hash((name + "\n" + company).toLowerCase(Locale.ROOT))
                        .substring(0, 16)
                        .toLowerCase(Locale.ROOT)
                + NO_ADDRESS;
    }

    public static boolean isPlaceholder(String email) {
        return email.endsWith(NO_ADDRESS);
    }

    /** Of these contacts and companies, removes those that nothing refers to. */
    public void removeUnused(List<String> ids) {
        Stream.of("""
                        delete from contact c where organization_id = ? and id = any(?) and custom_fields = '{}'
                            and not exists (select from ticket where contact_id = c.id)
                            and not exists (select from reply where origin_contact_id = c.id)""", """
                        delete from company c where organization_id = ? and id = any(?) and custom_fields = '{}'
                            and not exists (select from contact where company_id = c.id)""").forEach(sql -> database.sql(sql)
                .params(Organization.currentId(), ids.toArray(String[]::new))
                .update());
    }

    /** Returns the ids of the contacts and companies that were new. */
    public List<String> add(List<Entry> entries) {
        Function<Entry, @Nullable String> newId =
                entry -> UlidCreator.getMonotonicUlid().toString();
        return Stream.of("""
insert into company select id, :organization, name, '{}', :now from unnest(cast(:ids as text[]), cast(:companies as text[])) given (id, name)
where name is not null on conflict do nothing returning id""", """
insert into contact select id, :organization, name, email, phone,
    (select c.id from company c where c.organization_id = :organization and lower(c.name) = lower(company)), '{}', :now
from unnest(cast(:ids as text[]), cast(:names as text[]), cast(:emails as text[]), cast(:phones as text[]), cast(:companies as text[]))
    given (id, name, email, phone, company)
on conflict do nothing returning id""")
                .flatMap(sql -> database
                        .sql(sql)
                        .param("organization", Organization.currentId())
                        .param("now", clock.instant().atOffset(ZoneOffset.UTC))
                        .param("ids", column(entries, newId))
                        .param("names", column(entries, Entry::name))
                        .param("emails", column(entries, Entry::email))
                        .param("phones", column(entries, Entry::phone))
                        .param("companies", column(entries, Entry::company))
                        .query(String.class)
                        .list()
                        .stream())
                .toList();
    }

    private static String[] column(List<Entry> entries, Function<Entry, @Nullable String> value) {
        return entries.stream().map(value).toArray(String[]::new);
    }
}
