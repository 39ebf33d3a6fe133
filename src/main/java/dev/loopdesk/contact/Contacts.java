package dev.loopdesk.contact;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.f4b6a3.ulid.UlidCreator;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.FieldSet;
import dev.loopdesk.identity.AccountAdmin;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Organization;
import dev.loopdesk.platform.Patch;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.audit.AuditLog;
import dev.loopdesk.platform.audit.Audited;
import dev.loopdesk.platform.paging.Finder;
import dev.loopdesk.platform.paging.Paged;
import dev.loopdesk.platform.paging.Paging;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.util.StringUtils;

@Service
@Transactional
public class Contacts {

    /** In a change, fields left out stay as they are. The address never changes: it is who the contact is. */
    @Schema(name = "ContactInput")
    public record Input(
            @Nullable String name,
            @Nullable String email,
            @Nullable Optional<String> phone,
            @Nullable Optional<String> companyId,
            @Nullable Map<String, JsonNode> customFields) {}

    public record Profile(
            List<FieldSet.Filled> fields, @Nullable String companyName, List<FieldSet.Filled> companyFields) {}

    interface Store extends Repository<Contact, String> {

        Contact save(Contact contact);

        void delete(Contact contact);

        Optional<Contact> findById(String id);

        @Query("from Contact where email = ?1")
        Optional<Contact> findByEmail(String email);

        /** Returns the id of whichever contact has the address afterwards. */
        @Query(nativeQuery = true, value = """
        insert into contact (id, organization_id, name, email, custom_fields, created_at)
        values (?1, ?2, ?3, ?4, '{}', ?5)
        on conflict (organization_id, email) do update set email = excluded.email returning id""")
        String addUnlessKnown(String id, String organizationId, String name, String email, Instant now);
    }

    private static final Finder.By<Contact> NEWEST = new Finder.By<>("createdAt", Contact::createdAt, true);

    private final Store store;
    private final Companies.Store companies;
    private final CustomFields definitions;
    private final AccountAdmin accounts;
    private final AuditLog audit;
    private final EntityManager entities;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    Contacts(
            Store store,
            Companies.Store companies,
            CustomFields definitions,
            AccountAdmin accounts,
            AuditLog audit,
            EntityManager entities,
            ApplicationEventPublisher events,
            Clock clock) {
        this.store = store;
        this.companies = companies;
        this.definitions = definitions;
        this.accounts = accounts;
        this.audit = audit;
        this.entities = entities;
        this.events = events;
        this.clock = clock;
    }

    /** The contact with this address, made if there is none. A known contact keeps its name, whatever a form says. */
    public String idFor(String email, String name) {
        return store.findByEmail(email)
                .map(Contact::getId)
                .orElseGet(() -> store.addUnlessKnown(
                        UlidCreator.getMonotonicUlid().toString(),
                        Organization.currentId(),
                        name,
                        email,
                        clock.instant()));
    }

    /** For models and rules, so it checks no permissions. */
    public Profile profileOf(String id) {
        Contact contact = find(id);
        Company company = contact.company();
        return new Profile(
                definitions.setFor(CustomField.Holder.CONTACT).filledWith(contact.customFields()),
                company == null ? null : company.name(),
                company == null
                        ? List.of()
                        : definitions.setFor(CustomField.Holder.COMPANY).filledWith(company.customFields()));
    }

    /** Sets the phone number only if the contact has none, so one that staff have entered stays. */
    public void learnPhone(String id, String phone) {
        find(id).phoneIfNone(phone);
    }

    public Paged<Contact.View> list(Caller caller, @Nullable String words, @Nullable String companyId, Paging paging) {
        FieldSet fields = fields(caller);
        if (StringUtils.hasText(companyId) && entities.find(Company.class, companyId) == null) {
            throw Refused.invalid("company_id", "There is no such company.");
        }
        return new Finder<>(entities, Contact.class)
                .containing(words, "name", "email")
                .where("e.company.id = ?", StringUtils.hasText(companyId) ? companyId : null)
                .page(NEWEST, paging)
                .map(contact -> contact.view(fields));
    }

    public Contact.View show(Caller caller, String id) {
        FieldSet fields = fields(caller);
        return find(id).view(fields);
    }

    /** Without an id, the fields of a contact yet to be added. */
    public List<FieldSet.Filled> filledFields(Caller caller, @Nullable String id) {
        return fields(caller).filledWith(id == null ? FieldSet.NO_VALUES : find(id).customFields());
    }

    public Contact.View add(Caller caller, Input input) {
        FieldSet fields = fields(caller);
        var check = new FieldCheck();
        String email = check.emailAddress("email", input.email());
        Contact contact = apply(check, new Contact(email, email, clock.instant()), fields, input);
        if (store.findByEmail(email).isPresent()) {
            throw Refused.taken("email", "There is already a contact with this address.");
        }
        return store.save(contact).view(fields);
    }

    public Contact.View change(Caller caller, String id, Input input) {
        FieldSet fields = fields(caller);
        Contact contact = find(id);
        var check = new FieldCheck();
        check.that(
                input.email() == null
                        || Text.emailAddress(input.email())
                                .equals(contact.view(fields).email()),
                "email",
                "A contact keeps its address.");
        return apply(check, contact, fields, input).view(fields);
    }

    /** Removes the contact, their account, and their tickets with all that hangs on them. It cannot be undone. */
    @Audited("contact.erased")
    public void erase(Caller caller, String id) {
        caller.require(Role.ADMIN);
        String email = show(caller, id).email();
        events.publishEvent(new Contact.Erasing(id, email));
        accounts.eraseCustomer(email).ifPresent(audit::blankOut);
        store.delete(find(id));
    }

    private Contact apply(FieldCheck check, Contact contact, FieldSet fields, Input input) {
        Contact.View before = contact.view(fields);
        String name = requireNonNullElse(check.optionalLine("name", input.name(), 100), before.name());
        String phone = input.phone() == null
                ? before.phone()
                : check.optionalLine("phone", input.phone().orElse(null), 40);
        String values = fields.write(check, contact.customFields(), input.customFields());
        Patch.ifIdGiven(input.companyId(), id -> {
            Optional<Company> company = id.flatMap(companies::findById);
            check.that(id.isEmpty() || company.isPresent(), "company_id", "There is no such company.");
            contact.worksAt(company.orElse(null));
        });
        check.done();
        contact.change(name, phone, values);
        return contact;
    }

    private FieldSet fields(Caller caller) {
        caller.require(Role.STAFF);
        return definitions.setFor(CustomField.Holder.CONTACT);
    }

    private Contact find(String id) {
        return store.findById(id).orElseThrow(() -> Refused.notFound("contact"));
    }
}
