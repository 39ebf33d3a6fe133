package dev.loopdesk.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.loopdesk.catalog.CustomField;
import dev.loopdesk.catalog.CustomFields;
import dev.loopdesk.catalog.FieldValues;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Keyword;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Role;
import dev.loopdesk.platform.Text;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** Which tickets to list and in what order, as the query of a URL says it. Empty values do not count. */
public record Selection(MultiValueMap<String, String> query) {

    public static final String CUSTOM_FIELD = "custom_field_";
    public static final String EMPTY = "__empty__";

    static final int MOST_VALUES = 50;
    private static final int MOST_CUSTOM_FIELDS = 10;

    enum Direction implements Keyword {
        ASC,
        DESC
    }

    /** A copy with this filter added, unless the query already has one of that name. */
    public Selection orElse(Criterion criterion, List<String> values) {
        return orElse(criterion.key(), values);
    }

    private Selection orElse(String name, List<String> values) {
        var more = new LinkedMultiValueMap<>(query);
        if (values(name).isEmpty()) {
            more.put(name, values);
        }
        return new Selection(more);
    }

    /** {@code encoded} is a URL's query. */
    public static Selection of(String encoded) {
        var query = new LinkedMultiValueMap<String, String>();
        Stream.of(encoded.split("&"))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> query.add(URLDecoder.decode(pair[0], UTF_8), URLDecoder.decode(pair[1], UTF_8)));
        return new Selection(query);
    }

    /** Without one named, a search or a status looks at finished tickets too, and any other choice at all unfinished ones. */
    public QueueTab tab() {
        QueueTab usual = isSearch() || !values("status").isEmpty()
                ? QueueTab.ALL
                : hasFilters() || !values("sort").isEmpty() ? QueueTab.ACTIVE : QueueTab.NEEDS_ME;
        return values("tab").stream()
                .findFirst()
                .map(typed -> Criterion.keyword("tab", typed, QueueTab.class))
                .orElse(usual);
    }

    /** As pages read a query: within its tab, and with the nearest deadline first unless it says otherwise. */
    public Selection onAPage() {
        Selection narrowed = tab().narrow(this);
        return narrowed.sort() == SortKey.SLA_DEADLINE ? narrowed.orElse("order", List.of("asc")) : narrowed;
    }

    public boolean hasFilters() {
        return query.keySet().stream()
                .anyMatch(name -> !name.matches("tab|page|per_page|limit|sort|order")
                        && !values(name).isEmpty());
    }

    public boolean isMostUrgentFirst() {
        return sort() == SortKey.URGENCY && !isDescending();
    }

    Selection sortedBy(SortKey usual) {
        return orElse("sort", List.of(usual.key()));
    }

    boolean isSearch() {
        return !values(Criterion.Q.key()).isEmpty()
                || !values(Criterion.SEARCH.key()).isEmpty();
    }

    SortKey sort() {
        return values("sort").stream()
                .findFirst()
                .map(typed -> Criterion.keyword("sort", typed, SortKey.class))
                .orElse(SortKey.UPDATED_AT);
    }

    boolean isDescending() {
        return (sort() != SortKey.URGENCY || !values("order").isEmpty())
                && values("order").stream()
                        .allMatch(typed -> Criterion.keyword("order", typed, Direction.class) == Direction.DESC);
    }

    Sql condition(Caller caller, CustomFields fields, KnownValues known, TicketSearch search) {
        List<Sql> parts = new ArrayList<>();
        for (Criterion criterion : Criterion.values()) {
            List<String> values = values(criterion.key());
            if (!values.isEmpty()) {
                parts.add(criterion.condition(caller, values, known, search));
            }
        }
        List<String> custom = query.keySet().stream()
                .filter(name -> name.startsWith(CUSTOM_FIELD) && !values(name).isEmpty())
                .toList();
        if (!custom.isEmpty()) {
            caller.require(Role.STAFF);
            if (custom.size() > MOST_CUSTOM_FIELDS) {
                throw Refused.invalid("query", "Filter by at most %d custom fields.".formatted(MOST_CUSTOM_FIELDS));
            }
            List<CustomField.View> definitions = fields.of(CustomField.Holder.TICKET);
            custom.forEach(name -> parts.add(byCustomField(name, definitions)));
        }
        return Sql.all(parts);
    }

    private Sql byCustomField(String name, List<CustomField.View> definitions) {
        CustomField.View field = definitions.stream()
                .filter(known -> name.equals(CUSTOM_FIELD + known.fieldKey()))
                .findFirst()
                .orElseThrow(() -> Refused.invalid(name, "There is no such custom field."));
        if (values(name).size() > 1) {
            throw Refused.invalid(name, "Give this filter once.");
        }
        String typed = values(name).get(0);
        if (typed.equals(EMPTY)) {
            return Sql.of("t.custom_fields -> ? is null", field.fieldKey());
        }
        JsonNode given = field.type() == CustomField.Kind.MULTI_SELECT
                ? JsonNodeFactory.instance.arrayNode().add(typed)
                : TextNode.valueOf(typed);
        JsonNode value = FieldValues.parse(name, field, given).orElseThrow();
        return value.isTextual()
                ? Sql.of("lower(t.custom_fields ->> ?) = lower(?)", field.fieldKey(), value.asText())
                : Sql.of("t.custom_fields -> ? @> cast(? as jsonb)", field.fieldKey(), value.toString());
    }

    private List<String> values(String name) {
        List<String> values = query.getOrDefault(name, List.of()).stream()
                .map(Text::line)
                .filter(value -> !value.isEmpty())
                .toList();
        if (values.size() > MOST_VALUES) {
            throw Refused.invalid(name, "Give at most %d values.".formatted(MOST_VALUES));
        }
        return values;
    }
}
