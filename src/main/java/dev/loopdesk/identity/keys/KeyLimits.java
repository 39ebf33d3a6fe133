package dev.loopdesk.identity.keys;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import dev.loopdesk.platform.FieldCheck;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.http.Network;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Until when, from where and how often a key works, be it a person's or a project's.
 *
 * @param addresses addresses or blocks; any if there are none
 * @param perMinute how many requests it may make, if that is to be fewer than the organization allows
 */
public record KeyLimits(
        @Nullable Instant expiresAt,
        List<String> addresses,
        @Nullable Integer perMinute) {

    /** Reads a time, or a date as the start of that day in UTC. */
    public static final class Expiry extends JsonDeserializer<Instant> {
        @Override
        public @Nullable Instant deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            String typed = parser.getText().strip();
            if (!typed.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return context.readValue(parser, Instant.class);
            }
            try {
                return LocalDate.parse(typed).atStartOfDay(ZoneOffset.UTC).toInstant();
            } catch (DateTimeParseException e) {
                throw MismatchedInputException.from(parser, Instant.class, "No such date");
            }
        }
    }

    private static final int MOST_ADDRESSES = 50;
    private static final Duration LONGEST = Duration.ofDays(36_500);

    public static KeyLimits checked(
            FieldCheck check,
            @Nullable Instant expiresAt,
            String addressesField,
            @Nullable List<String> typed,
            @Nullable Integer perMinute,
            Instant now) {
        check.that(
                perMinute == null || (perMinute >= 1 && perMinute <= 1_000_000),
                "rate_limit_per_minute",
                "Choose from 1 to 1,000,000, or leave it out.");
        check.that(
                expiresAt == null || (expiresAt.isAfter(now) && expiresAt.isBefore(now.plus(LONGEST))),
                "expires_at",
                "Choose a time within the next 100 years.");
        List<String> addresses = Stream.ofNullable(typed)
                .flatMap(List::stream)
                .map(Text::line)
                .flatMap(Pattern.compile("[,; ]")::splitAsStream)
                .filter(entry -> !entry.isEmpty())
                .toList();
        check.that(
                typed == null || typed.isEmpty() || !addresses.isEmpty(),
                addressesField,
                "Give an address, or leave this out to allow any.");
        check.that(addresses.size() <= MOST_ADDRESSES, addressesField, "Give at most %d.".formatted(MOST_ADDRESSES));
        addresses.forEach(entry -> check.that(
                Network.of(entry).isPresent(),
                addressesField,
                "%s is no address or block, such as 203.0.113.7 or 10.0.0.0/8.".formatted(Text.shorten(entry, 50))));
        return new KeyLimits(expiresAt, addresses, perMinute);
    }

    public boolean haveExpired(Instant now) {
        return expiresAt != null && !now.isBefore(expiresAt);
    }

    public boolean allow(String address) {
        return addresses.isEmpty()
                || addresses.stream()
                        .flatMap(entry -> Network.of(entry).stream())
                        .anyMatch(network -> network.contains(address));
    }
}
