package dev.loopdesk.federation.scim;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.identity.Person;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** What a directory's request says a user should be. A null leaves that detail as it is. */
record WantedUser(
        ScimUser.Names names,
        @Nullable String name,
        String email,
        boolean active,
        @Nullable String phone,
        @Nullable String department) {

    private static final int MOST_OTHER_EMAILS = 10;

    boolean changes(Person person) {
        return differs(name, person.name())
                || differs(phone, person.phone())
                || differs(department, person.department())
                || !email.equals(person.email())
                || active == person.disabled();
    }

    private static boolean differs(@Nullable String wanted, @Nullable String present) {
        return wanted != null && !wanted.equals(requireNonNullElse(present, ""));
    }

    static WantedUser read(JsonNode given, boolean activeIfUnsaid) {
        var check = new FieldCheck();
        JsonNode name = Scim.part(given, "name");
        String userName = check.line("userName", Scim.text(given, "userName"), 254);
        List<JsonNode> addresses = Scim.each(Scim.part(given, "emails"))
                .filter(entry -> Scim.text(entry, "value") != null)
                .toList();
        String email = check.emailAddress(
                "emails",
                addresses.stream()
                        .max(Comparator.comparing(
                                entry -> Scim.part(entry, "primary").asBoolean()))
                        .map(entry -> Scim.text(entry, "value"))
                        .orElse(userName));
        var names = new ScimUser.Names(
                userName,
                check.optionalLine("externalId", Scim.text(given, "externalId"), 254),
                check.optionalLine("givenName", Scim.text(name, "givenName"), 100),
                check.optionalLine("familyName", Scim.text(name, "familyName"), 100),
                othersThan(email, addresses));
        String parts = Stream.of(names.givenName(), names.familyName())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        String shown = Stream.of(Scim.text(given, "displayName"), parts, Scim.text(name, "formatted"))
                .filter(StringUtils::hasText)
                .findFirst()
                .orElse(null);
        // Entra sends "False".
        JsonNode said = Scim.part(given, "active");
        String active = said.isMissingNode() || said.isNull()
                ? String.valueOf(activeIfUnsaid)
                : said.asText().strip();
        check.that(active.matches("(?i)true|false"), "active", "Expected true or false.");
        check.done();
        return new WantedUser(
                names,
                cut(shown, 100),
                email,
                Boolean.parseBoolean(active),
                cut(phoneIn(given), 40),
                cut(Scim.text(Scim.part(given, Scim.ENTERPRISE), "department"), 100));
    }

    /** An account has one number, so the one at work is preferred. */
    private static @Nullable String phoneIn(JsonNode given) {
        JsonNode numbers = Scim.part(given, "phoneNumbers");
        return Scim.each(numbers)
                .max(Comparator.comparing(entry -> "work".equals(Scim.text(entry, "type"))))
                .map(entry -> Scim.text(entry, "value"))
                .orElse(numbers.isArray() ? "" : null);
    }

    private static @Nullable String cut(@Nullable String text, int longest) {
        return text == null ? null : Text.line(Text.storable(text, longest));
    }

    private static List<String> othersThan(String email, List<JsonNode> addresses) {
        BiFunction<JsonNode, String, String> word = (entry, part) ->
                Text.storable(Scim.part(entry, part).asText("other"), 254).replaceAll("\\s", "");
        return addresses.stream()
                .filter(entry -> !Text.emailAddress(word.apply(entry, "value")).equals(email))
                .map(entry -> word.apply(entry, "value") + " " + word.apply(entry, "type"))
                .distinct()
                .limit(MOST_OTHER_EMAILS)
                .toList();
    }
}
