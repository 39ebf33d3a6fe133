package dev.loopdesk.imports;

import dev.loopdesk.platform.Text;
import dev.loopdesk.ticket.Actor;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What stands in a source, for the admin to map. Its component names are stored.
 *
 * @param people the names of Jira's account ids, which its comments have in place of a name
 * @param unread the names of what a source has and we do not read
 * @param unclearDate an example, if the dates do not show whether the day or the month comes first
 */
record Survey(
        List<Value> values,
        Map<String, String> people,
        int withoutAddress,
        List<String> unread,
        Plan.@Nullable DateOrder dateOrder,
        @Nullable String unclearDate) {

    /** {@code hint} is a status's category, or an example of a field's content. */
    record Value(Topic topic, String value, int count, String hint) {}

    static final int MOST_OF_A_TOPIC = 300;

    static final class Counter {

        private final Map<Topic, Map<String, Value>> values = new EnumMap<>(Topic.class);
        private int withoutAddress;

        void count(SourceTicket ticket) {
            SourceTicket.Labels labels = ticket.labels();
            count(Topic.STATUS, labels.status(), labels.stateHint());
            count(Topic.PRIORITY, labels.priority(), "");
            count(Topic.GROUP, labels.group(), "");
            count(Topic.CATEGORY, labels.category(), "");
            Stream.concat(
                            Stream.ofNullable(labels.agent()),
                            ticket.messages().stream()
                                    .filter(message -> message.role() == Actor.Kind.STAFF)
                                    .map(SourceTicket.Message::author))
                    .map(SourceTicket.Party::label)
                    .distinct()
                    .forEach(agent -> count(Topic.AGENT, agent, ""));
            ticket.fields().forEach((name, content) -> count(Topic.FIELD, name, content));
            withoutAddress += ticket.requester().email().isEmpty() ? 1 : 0;
        }

        Survey result(
                Map<String, String> people,
                List<String> unread,
                Plan.@Nullable DateOrder order,
                @Nullable String unclearDate) {
            List<Value> all = values.values().stream()
                    .flatMap(topic -> topic.values().stream()
                            .sorted(Comparator.comparing(Value::count).reversed()))
                    .toList();
            return new Survey(all, people, withoutAddress, unread, order, unclearDate);
        }

        private void count(Topic topic, @Nullable String value, String hint) {
            Map<String, Value> known =
                    values.computeIfAbsent(topic, first -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER));
            if (value == null || value.isEmpty() || (known.size() == MOST_OF_A_TOPIC && !known.containsKey(value))) {
                return;
            }
            Value earlier = known.get(value);
            known.put(
                    value,
                    earlier == null
                            ? new Value(topic, value, 1, Text.line(Text.storable(hint, 60)))
                            : new Value(topic, earlier.value(), earlier.count() + 1, earlier.hint()));
        }
    }
}
