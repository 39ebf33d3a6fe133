package dev.loopdesk.platform.web;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.deser.std.StringDeserializer;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import dev.loopdesk.platform.Text;
import java.io.IOException;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.jackson.Jackson2ObjectMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The API's JSON conventions that application.yml cannot express. */
@Configuration(proxyBeanMethods = false)
class JsonConfiguration {

    static final int MAX_DEPTH = 32;

    @Bean
    Jackson2ObjectMapperBuilderCustomizer apiConventions() {
        return builder -> builder
                // In a PATCH, a field left out is null and a field set to null is an empty Optional.
                .modulesToInstall(modules -> modules.add(new Jdk8Module().configureReadAbsentAsNull(true)))
                .modulesToInstall(
                        modules -> modules.add(new SimpleModule("lists").setDeserializerModifier(new NoNullsInLists())))
                .deserializerByType(String.class, new StorableText())
                .deserializerByType(Duration.class, new IsoOnly())
                .serializerByType(Duration.class, new WholeDays())
                .postConfigurer(mapper -> {
                    mapper.getFactory()
                            .setStreamReadConstraints(StreamReadConstraints.builder()
                                    .maxNestingDepth(MAX_DEPTH)
                                    .build());
                    mapper.configOverride(List.class).setSetterInfo(JsonSetter.Value.forContentNulls(Nulls.SKIP));
                    // A form's "None" choice is an empty string.
                    mapper.coercionConfigFor(LogicalType.Enum)
                            .setCoercion(CoercionInputShape.EmptyString, CoercionAction.AsNull);
                });
    }

    private static final class StorableText extends StringDeserializer {

        @Override
        public @Nullable String deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            String text = super.deserialize(parser, context);
            Optional<String> flaw = text == null ? Optional.empty() : Text.flawIn(text);
            if (flaw.isPresent()) {
                throw new JsonFaults.FlawedText(parser, flaw.get());
            }
            return text;
        }
    }

    /** Jackson would also take a bare number as seconds, where the sender may have meant days. */
    private static final class IsoOnly extends JsonDeserializer<Duration> {

        @Override
        public Duration deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            try {
                return Duration.parse(parser.getText().strip());
            } catch (DateTimeParseException e) {
                throw MismatchedInputException.from(parser, Duration.class, "Not an ISO 8601 duration");
            }
        }
    }

    /** Writes seven days as P7D, where Java would write PT168H. */
    private static final class WholeDays extends JsonSerializer<Duration> {

        @Override
        public void serialize(Duration span, JsonGenerator out, SerializerProvider provider) throws IOException {
            boolean wholeDays = !span.isZero() && span.equals(Duration.ofDays(span.toDays()));
            out.writeString(wholeDays ? "P" + span.toDays() + "D" : span.toString());
        }
    }
}
