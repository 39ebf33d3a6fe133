package dev.loopdesk.federation.scim;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * Reads filters and PATCH paths. Beyond the RFC's grammar it takes two habits of Entra's: a value without quotes, and
 * {@code emails[type eq "work"].value eq "…"}.
 */
final class ScimParser {

    /** What a PATCH operation is aimed at: an attribute, perhaps some of its values, perhaps one part of those. */
    record Target(
            String attribute,
            @Nullable ScimFilter filter,
            @Nullable String subAttribute) {}

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int LONGEST = 4000;
    private static final int DEEPEST = 20;
    private static final Pattern TOKEN = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|[()\\[\\]\"]|[^\\s()\\[\\]\"]++");

    /** Directories ask about some that we do not keep, such as the manager. Those match nothing. */
    private static final Pattern ATTRIBUTES = Pattern.compile(
            "id|externalid|meta|schemas|username|name|displayname|nickname|title|usertype|locale|timezone|active|emails|phonenumbers|addresses|groups|roles|members|manager|department|employeenumber");

    private final Deque<String> tokens;
    private final String errorType;

    private ScimParser(String text, String errorType) {
        this.errorType = errorType;
        if (text.length() > LONGEST) {
            throw fault("Use at most 4,000 characters.");
        }
        tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
    }

    /** An empty text matches everything. */
    static ScimFilter filter(String text) {
        var parser = new ScimParser(text, "invalidFilter");
        return parser.whole(parser.tokens.isEmpty() ? new ScimFilter.And(List.of()) : parser.alternatives(0, true));
    }

    static Target path(String text) {
        var parser = new ScimParser(text, "invalidPath");
        List<String> names = parser.names(parser.next());
        ScimFilter filter = parser.takes("[") ? parser.enclosed(0, false, "]") : null;
        String sub = filter == null ? names.stream().skip(1).findFirst().orElse(null) : parser.subAttribute();
        return parser.whole(new Target(names.get(0), filter, sub));
    }

    private ScimFilter alternatives(int depth, boolean ofTheResource) {
        List<ScimFilter> any = new ArrayList<>();
        do {
            List<ScimFilter> all = new ArrayList<>();
            do {
                all.add(term(depth, ofTheResource));
            } while (takes("and"));
            any.add(new ScimFilter.And(all));
        } while (takes("or"));
        return any.size() == 1 ? any.get(0) : new ScimFilter.Or(any);
    }

    private ScimFilter term(int depth, boolean ofTheResource) {
        if (takes("not")) {
            expect("(");
            return new ScimFilter.Not(enclosed(depth, ofTheResource, ")"));
        }
        if (takes("(")) {
            return enclosed(depth, ofTheResource, ")");
        }
        String typed = next();
        List<String> names = names(typed);
        if (ofTheResource && !ATTRIBUTES.matcher(names.get(0)).matches()) {
            throw fault("There is no attribute '%s'.".formatted(Text.storable(typed, 100)));
        }
        if (!ofTheResource || !takes("[")) {
            return comparison(names);
        }
        ScimFilter inner = enclosed(depth, false, "]");
        String sub = subAttribute();
        return new ScimFilter.Within(
                names.get(0), sub == null ? inner : new ScimFilter.And(List.of(inner, comparison(List.of(sub)))));
    }

    private ScimFilter enclosed(int depth, boolean ofTheResource, String end) {
        if (depth == DEEPEST) {
            throw fault("Nest at most %d levels deep.".formatted(DEEPEST));
        }
        ScimFilter inner = alternatives(depth + 1, ofTheResource);
        expect(end);
        return inner;
    }

    private ScimFilter comparison(List<String> names) {
        String operator = next().toLowerCase(Locale.ROOT);
        if (!operator.matches("eq|ne|co|sw|ew|gt|ge|lt|le|pr")) {
            throw fault(
                    "Expected eq, ne, co, sw, ew, gt, ge, lt, le or pr after '%s'.".formatted(String.join(".", names)));
        }
        String value = operator.equals("pr") ? null : value(next());
        if (names.equals(List.of("meta", "lastmodified"))) {
            throw fault("The time of the last change is not kept. Read the whole list instead.");
        }
        if (names.equals(List.of("active")) && value != null && !value.matches("(?i)true|false")) {
            throw fault("Expected true or false after 'active'.");
        }
        return new ScimFilter.Comparison(names, operator, value);
    }

    private @Nullable String value(String token) {
        try {
            String text = token.startsWith("\"") ? JSON.readValue(token, String.class) : token;
            if (token.matches("[()\\[\\]]") || Text.flawIn(text).isPresent()) {
                throw fault("Expected a value.");
            }
            return token.equals("null") ? null : text;
        } catch (JsonProcessingException e) {
            throw fault("A text in quotes is not closed, or has a wrong escape.");
        }
    }

    private @Nullable String subAttribute() {
        return tokens.isEmpty() || !tokens.element().startsWith(".")
                ? null
                : names(next().substring(1)).get(0);
    }

    private List<String> names(String token) {
        String path = token.substring(token.lastIndexOf(':') + 1).toLowerCase(Locale.ROOT);
        if (!path.matches("[\\w$-]+(\\.[\\w$-]+)?")) {
            throw fault("Expected the name of an attribute, not '%s'.".formatted(Text.storable(token, 100)));
        }
        return List.of(path.split("\\.", 2));
    }

    private boolean takes(String word) {
        return word.equalsIgnoreCase(tokens.peek()) && tokens.poll() != null;
    }

    private void expect(String word) {
        if (!takes(word)) {
            throw fault("Expected '%s'.".formatted(word));
        }
    }

    private String next() {
        return Optional.ofNullable(tokens.poll()).orElseThrow(() -> fault("It ends too early."));
    }

    private <T> T whole(T result) {
        if (!tokens.isEmpty()) {
            throw fault("Did not expect '%s'.".formatted(Text.storable(next(), 100)));
        }
        return result;
    }

    private Refused fault(String problem) {
        return new Refused(HttpStatus.BAD_REQUEST, errorType, problem);
    }
}
