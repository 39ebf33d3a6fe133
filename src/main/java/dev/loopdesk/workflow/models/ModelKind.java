package dev.loopdesk.workflow.models;

import dev.loopdesk.platform.Keyword;
import java.util.Optional;
import java.util.stream.Stream;

public enum ModelKind implements Keyword {
    BPMN,
    DMN,
    FORM;

    /** Goes by the same file extensions as the engine. */
    static Optional<ModelKind> ofFile(String name) {
        return Stream.of(values())
                .filter(kind -> name.matches("(?s).*\\." + kind.key() + "(\\d\\d\\.xml)?"))
                .findFirst();
    }
}
