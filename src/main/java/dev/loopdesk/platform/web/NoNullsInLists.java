package dev.loopdesk.platform.web;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.type.CollectionType;
import java.io.IOException;
import java.util.Collection;
import java.util.Objects;

/**
 * Keeps nulls in JSON lists from reaching a service. A field that is itself a list has already lost them. In a more
 * deeply nested list a null is refused, except in a list of enums, where it means no choice and is dropped.
 */
final class NoNullsInLists extends BeanDeserializerModifier {

    @Override
    public JsonDeserializer<?> modifyCollectionDeserializer(
            DeserializationConfig config,
            CollectionType type,
            BeanDescription description,
            JsonDeserializer<?> reader) {
        // Free-form JSON may hold anything.
        return type.getContentType().isJavaLangObject()
                ? reader
                : new Checked(reader, type.getContentType().isEnumType());
    }

    private static final class Checked extends DelegatingDeserializer {

        private final boolean ofKeywords;

        Checked(JsonDeserializer<?> reader, boolean ofKeywords) {
            super(reader);
            this.ofKeywords = ofKeywords;
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> reader) {
            return new Checked(reader, ofKeywords);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            Object read = super.deserialize(parser, context);
            if (read instanceof Collection<?> list && list.removeIf(Objects::isNull) && !ofKeywords) {
                throw new JsonFaults.FlawedText(parser, "This list may not hold null.");
            }
            return read;
        }
    }
}
