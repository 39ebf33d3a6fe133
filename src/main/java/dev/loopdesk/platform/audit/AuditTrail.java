package dev.loopdesk.platform.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.loopdesk.platform.Caller;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.Transactions;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aspectj.lang.JoinPoint;
import org.aspectj.lang.annotation.AfterReturning;
import org.aspectj.lang.annotation.Aspect;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Writes the entry for an {@link Audited} call, from the record it was given and the view it returned. */
@Aspect
@Component
class AuditTrail {

    private static final Pattern SECRET =
            Pattern.compile(".*(password|token|secret).*|url|metadata|recipient|settings");

    private final EntityManager entities;
    private final ObjectMapper json;
    private final Transactions transactions;
    private final Clock clock;

    AuditTrail(EntityManager entities, ObjectMapper json, Transactions transactions, Clock clock) {
        this.entities = entities;
        this.json = json;
        this.transactions = transactions;
        this.clock = clock;
    }

    @AfterReturning(pointcut = "within(dev.loopdesk..*) && @annotation(audited)", returning = "result")
    void record(JoinPoint call, Audited audited, @Nullable Object result) {
        Object[] arguments = call.getArgs();
        JsonNode view = result instanceof Record ? json.valueToTree(result) : json.missingNode();
        String named = arguments.length > 1 && arguments[1] instanceof String id && id.matches("\\w{26}") ? id : null;
        String details = Stream.of(arguments)
                .skip(1)
                .filter(Record.class::isInstance)
                .flatMap(input -> describe("", json.valueToTree(input)))
                .collect(Collectors.joining(", "));
        var entry = new AuditEntry(
                audited.value(),
                (Caller) arguments[0],
                view.path("id").asText(named),
                Stream.of("name", "label", "number", "account", "base_url")
                        .map(field -> view.path(field).asText(""))
                        .filter(name -> !name.isEmpty())
                        .findFirst()
                        .orElse(null),
                Text.storable(details, 2000),
                clock.instant());
        transactions.run(() -> entities.persist(entry));
    }

    private static Stream<String> describe(String name, JsonNode value) {
        if (value.isObject() && !SECRET.matcher(name).matches()) {
            return value.propertyStream().flatMap(field -> describe(field.getKey(), field.getValue()));
        }
        String text = value.isValueNode() ? value.asText("") : value.toString();
        return text.isEmpty()
                ? Stream.empty()
                : Stream.of(name + ": " + (SECRET.matcher(name).matches() ? "(hidden)" : text));
    }
}
