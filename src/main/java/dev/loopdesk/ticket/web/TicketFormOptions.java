package dev.loopdesk.ticket.web;

import com.fasterxml.jackson.databind.node.NullNode;
import dev.loopdesk.catalog.Categories;
import dev.loopdesk.catalog.Classification;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.FieldSet;
import dev.loopdesk.catalog.OfferedProjects;
import dev.loopdesk.catalog.Priority;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.web.Form;
import dev.loopdesk.ticket.NewTicket;
import dev.loopdesk.ticket.TicketView;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;

/** What the forms for a new ticket offer. */
@Component
public class TicketFormOptions {

    /** A custom field, with the category nodes for which the form shows it, and those for which it is required. */
    public record Question(FieldSet.Filled field, List<String> nodes, List<String> requiredOn) {}

    public record Offered(List<OfferedProjects.Offer> projects, List<Classification> tree, List<Question> questions) {}

    private final OfferedProjects projects;
    private final Categories categories;
    private final CustomFields fields;

    TicketFormOptions(OfferedProjects projects, Categories categories, CustomFields fields) {
        this.projects = projects;
        this.categories = categories;
        this.fields = fields;
    }

    /** {@code ?project=slug} picks the project, so that a product's site can link to its own form. */
    Offered forForm(Form form, Predicate<String> isReachable) {
        List<OfferedProjects.Offer> offers = projects.all().stream()
                .filter(offer -> isReachable.test(offer.id()))
                .toList();
        offers.stream()
                .filter(offer -> offer.slug().equalsIgnoreCase(form.value("project")))
                .forEach(offer -> form.prefill("project_id", offer.id()));
        form.prefill("priority", Priority.MEDIUM);
        List<Classification> tree =
                categories.tree().stream().filter(path -> !path.isArchived()).toList();
        return new Offered(offers, tree, questions(tree));
    }

    /** Without scripts the form shows every question, so answers to those of other categories are passed over. */
    NewTicket ticketIn(Form form) {
        questions(categories.tree()).stream()
                .filter(question -> !question.nodes().contains(form.value("category_id")))
                .forEach(question -> form.put(question.field().inputName(), null));
        return form.as(NewTicket.class);
    }

    static void suggestFollowUp(Form form, TicketView earlier) {
        form.prefill("subject", Text.shorten("Follow-up: " + earlier.subject(), NewTicket.SUBJECT_LIMIT));
        form.prefill("project_id", earlier.project().id());
    }

    private List<Question> questions(List<Classification> tree) {
        List<CustomField.View> definitions = fields.of(CustomField.Holder.TICKET);
        return definitions.stream()
                .filter(definition -> !definition.archived())
                .map(definition -> new Question(
                        new FieldSet.Filled(definition, NullNode.getInstance()),
                        nodesWhere(tree, definition, FieldSet.Field::visible),
                        nodesWhere(tree, definition, FieldSet.Field::required)))
                .filter(question -> !question.nodes().isEmpty())
                .toList();
    }

    private static List<String> nodesWhere(
            List<Classification> tree, CustomField.View definition, Predicate<FieldSet.Field> condition) {
        return tree.stream()
                .filter(path -> FieldSet.along(path, List.of(definition)).fields().stream()
                        .anyMatch(condition))
                .map(path -> path.leaf().getId())
                .toList();
    }
}
