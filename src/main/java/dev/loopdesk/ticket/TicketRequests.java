package dev.loopdesk.ticket;

import static java.util.Objects.requireNonNullElse;

import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.FieldSet;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.catalog.Project;
import dev.loopdesk.catalog.Projects;
import dev.loopdesk.catalog.Tags;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.SecretLinks;
import dev.loopdesk.platform.Tokens;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks what was submitted, and looks up what it refers to. */
@Component
class TicketRequests {

    private final Projects projects;
    private final Categories categories;
    private final CustomFields fields;
    private final Tags tags;

    TicketRequests(Projects projects, Categories categories, CustomFields fields, Tags tags) {
        this.tags = tags;
        this.projects = projects;
        this.categories = categories;
        this.fields = fields;
    }

    static Customer guest(FieldCheck check, NewTicket input) {
        String email = check.emailAddress("customer_email", input.customerEmail());
        String name = check.optionalLine("customer_name", input.customerName(), 100);
        return new Customer(null, name == null ? email : SecretLinks.removeFrom(name), email);
    }

    /** Validates the input. Throws the errors collected in {@code check}, including the caller's. */
    TicketRequest of(
            FieldCheck check,
            NewTicket input,
            Customer customer,
            boolean anonymous,
            boolean byStaff,
            @Nullable Ticket follows,
            @Nullable String formKey) {
        String subject = check.line("subject", input.subject(), NewTicket.SUBJECT_LIMIT);
        String description = check.paragraphs("description", input.description(), NewTicket.TEXT_LIMIT);
        Optional<Project> project = project(check, input.projectId());
        Filing filing = filing(check, input, byStaff);
        check.done();
        return new TicketRequest(
                project.orElseThrow(),
                filing,
                requireNonNullElse(input.priority(), Priority.MEDIUM),
                subject,
                description,
                customer,
                anonymous,
                follows == null ? null : follows.number(),
                // Going back, changing the text and sending again is a new ticket, though the form is the same.
                formKey == null ? null : Tokens.hash(formKey + customer.email() + input));
    }

    private Filing filing(FieldCheck check, NewTicket input, boolean byStaff) {
        var filing = new Filing();
        check.gather(() -> {
            filing.classify(categories.resolve(input.categoryId(), input.typeId(), input.itemId()));
            FieldSet all = fields.setFor(filing.classification());
            filing.fill((byStaff ? all : all.forCustomers()).write(check, FieldSet.NO_VALUES, input.customFields()));
            all.requireFilled(check, filing.customFields());
        });
        List<String> typed = input.tags();
        if (byStaff && typed != null) {
            check.gather(() -> filing.tag(tags.use(typed.stream().map(tags::nameIfId), List.of())));
        }
        return filing;
    }

    private Optional<Project> project(FieldCheck check, @Nullable String id) {
        Optional<Project> project = id == null || id.isBlank()
                ? projects.active().stream().findFirst()
                : projects.findById(id.strip()).filter(Project::isActive);
        check.that(project.isPresent(), "project_id", "There is no such project, or it takes no tickets.");
        return project;
    }
}
