package dev.loopdesk.imports.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.springframework.core.io.FileSystemResource;

/** Reads the objects of a JSON file one at a time: one on each line, in a list, or in the lists of an API's answer. */
public final class JsonRecords {

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String LISTS = "tickets|users|organizations|groups|results";
    private static final Pattern ONE_ON_A_LINE =
            Pattern.compile("\\s*\\{ ?\"(?!(%s|count|next_page)\")".formatted(LISTS));

    private JsonRecords() {}

    /** {@code faults} hears of each line that cannot be read, and of the place where a list breaks off. */
    public static void forEach(Path file, Consumer<JsonNode> records, Consumer<String> faults) throws IOException {
        var source = new FileSystemResource(file);
        try (var text = new BoundedText(source, Encodings.of(source, null));
                var buffered = new BufferedReader(text)) {
            buffered.mark(100);
            char[] start = new char[100];
            int length = Math.max(buffered.read(start), 0);
            buffered.reset();
            if (ONE_ON_A_LINE.matcher(new String(start, 0, length)).lookingAt()) {
                readLines(buffered, text, records, faults);
            } else {
                readLists(JSON.createParser(buffered), text, records);
            }
        } catch (JsonProcessingException e) {
            faults.accept(
                    "The file breaks off here, or is no JSON. Upload the whole file again: nothing is added twice.");
        } catch (BoundedText.TooLong e) {
            faults.accept("This record is over 5,000,000 characters long. Nothing is read from there on.");
        }
    }

    private static void readLines(
            BufferedReader lines, BoundedText text, Consumer<JsonNode> records, Consumer<String> faults)
            throws IOException {
        long number = 1;
        for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
            text.beginRecord();
            try (JsonParser parser = JSON.createParser(line.replace('\uFEFF', ' '))) {
                while (parser.nextToken() != null) {
                    records.accept(JSON.readTree(parser));
                }
            } catch (JsonProcessingException e) {
                faults.accept("Line %d breaks off, or is no JSON. Upload the whole file again: nothing is added twice."
                        .formatted(number));
            }
        }
    }

    private static void readLists(JsonParser parser, BoundedText text, Consumer<JsonNode> records) throws IOException {
        while (parser.nextToken() != null) {
            text.beginRecord();
            if (parser.isExpectedStartArrayToken()) {
                readList(parser, text, records);
                continue;
            }
            ObjectNode rest = JSON.createObjectNode();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.START_ARRAY && name.matches(LISTS)) {
                    readList(parser, text, records);
                } else {
                    rest.set(name, JSON.readTree(parser));
                }
            }
            if (rest.has("id")) {
                records.accept(rest);
            }
        }
    }

    private static void readList(JsonParser parser, BoundedText text, Consumer<JsonNode> records) throws IOException {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            text.beginRecord();
            records.accept(JSON.readTree(parser));
        }
    }
}
