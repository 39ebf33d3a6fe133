package dev.loopdesk.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import java.util.List;

/** What an earlier answer held and a later one does not. The later one may have more fields and more entries. */
final class Losses {

    private Losses() {}

    static List<String> between(String where, JsonNode then, JsonNode now) {
        if (then.isObject() && now.isObject()) {
            return then.propertyStream()
                    .flatMap(field ->
                            between(where + "." + field.getKey(), field.getValue(), now.path(field.getKey())).stream())
                    .toList();
        }
        if (then.isArray() && now.isArray()) {
            Iterator<JsonNode> rest = now.iterator();
            for (JsonNode entry : then) {
                if (!skipPast(entry, rest)) {
                    return List.of("%s lacks %s, and is %s".formatted(where, entry, now));
                }
            }
            return List.of();
        }
        return then.equals(now) ? List.of() : List.of("%s was %s, and is %s".formatted(where, then, now));
    }

    private static boolean skipPast(JsonNode entry, Iterator<JsonNode> rest) {
        while (rest.hasNext()) {
            if (between("", entry, rest.next()).isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
