package dev.loopdesk.imports;

import dev.loopdesk.platform.Keyword;
import io.swagger.v3.oas.annotations.media.Schema;

/** The kinds of values that an admin maps. The names are stored. */
@Schema(name = "ImportTopic")
public enum Topic implements Keyword {
    STATUS,
    PRIORITY,
    AGENT,
    GROUP,
    CATEGORY,
    FIELD;

    /** Also the name of its choices in a request. */
    public String plural() {
        return switch (this) {
            case STATUS -> "statuses";
            case PRIORITY -> "priorities";
            case CATEGORY -> "categories";
            case AGENT, GROUP, FIELD -> key() + "s";
        };
    }
}
