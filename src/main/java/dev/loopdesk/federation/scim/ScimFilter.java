package dev.loopdesk.federation.scim;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A filter of RFC 7644, section 3.4.2.2. Attribute names are in lower case, and without their schema. */
sealed interface ScimFilter {

    boolean matches(JsonNode resource);

    /** The "eq" comparisons that every match passes, by which candidates can be looked up. */
    default Stream<Comparison> requiredEquals() {
        return Stream.empty();
    }

    /** {@code path} is an attribute and its sub-attribute, if any. {@code value} is null for "pr" and for null. */
    record Comparison(
            List<String> path, String operator, @Nullable String value) implements ScimFilter {

        String attribute() {
            return path.get(0);
        }

        @Override
        public boolean matches(JsonNode resource) {
            Stream<JsonNode> found =
                    Stream.of(attribute().equals("department") ? resource.path(Scim.ENTERPRISE) : resource);
            for (String name : path) {
                found = found.flatMap(parent -> Scim.each(Scim.part(parent, name)));
            }
            List<JsonNode> present = found.filter(
                            node -> !node.isTextual() || !node.asText().isEmpty())
                    .toList();
            String wanted = value;
            if (wanted == null) {
                return present.isEmpty() == operator.equals("eq");
            }
            boolean any = present.stream()
                    .map(node -> node.isObject() ? Scim.part(node, "value") : node)
                    .anyMatch(node -> holds(folded(node.asText()), folded(wanted)));
            return any != operator.equals("ne");
        }

        @Override
        public Stream<Comparison> requiredEquals() {
            return operator.equals("eq") && value != null ? Stream.of(this) : Stream.empty();
        }

        private String folded(String text) {
            return attribute().matches("id|externalid") ? text : text.toLowerCase(Locale.ROOT);
        }

        private boolean holds(String actual, String wanted) {
            return switch (operator) {
                case "co" -> actual.contains(wanted);
                case "sw" -> actual.startsWith(wanted);
                case "ew" -> actual.endsWith(wanted);
                case "gt" -> order(actual, wanted) > 0;
                case "ge" -> order(actual, wanted) >= 0;
                case "lt" -> order(actual, wanted) < 0;
                case "le" -> order(actual, wanted) <= 0;
                default -> actual.equals(wanted);
            };
        }

        private static int order(String actual, String wanted) {
            try {
                return OffsetDateTime.parse(actual)
                        .toInstant()
                        .compareTo(OffsetDateTime.parse(wanted).toInstant());
            } catch (DateTimeParseException notTimes) {
                return actual.compareTo(wanted);
            }
        }
    }

    /** One and the same value of a list must pass all of the inner filter. */
    record Within(String attribute, ScimFilter inner) implements ScimFilter {
        @Override
        public boolean matches(JsonNode resource) {
            return Scim.each(Scim.part(resource, attribute)).anyMatch(inner::matches);
        }

        @Override
        public Stream<Comparison> requiredEquals() {
            return inner.requiredEquals()
                    .map(equal -> new Comparison(List.of(attribute, equal.attribute()), "eq", equal.value()));
        }
    }

    record And(List<ScimFilter> parts) implements ScimFilter {
        @Override
        public boolean matches(JsonNode resource) {
            return parts.stream().allMatch(part -> part.matches(resource));
        }

        @Override
        public Stream<Comparison> requiredEquals() {
            return parts.stream().flatMap(ScimFilter::requiredEquals);
        }
    }

    record Or(List<ScimFilter> parts) implements ScimFilter {
        @Override
        public boolean matches(JsonNode resource) {
            return parts.stream().anyMatch(part -> part.matches(resource));
        }
    }

    record Not(ScimFilter inner) implements ScimFilter {
        @Override
        public boolean matches(JsonNode resource) {
            return !inner.matches(resource);
        }
    }
}
