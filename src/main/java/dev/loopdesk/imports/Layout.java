package dev.loopdesk.imports;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What was found out about a file when it was uploaded. Other sources have only rows. Its component names are stored. */
@Schema(name = "ImportLayout")
public record Layout(
        String encoding,
        String delimiter,
        long headerRow,
        List<String> headers,
        @Schema(description = "The first rows") List<List<String>> sample,
        int rows,

        @Schema(description = "The zone that the file names for its times") @Nullable
        String timezone,

        @Schema(description = "The row in which the file breaks off") @Nullable
        Long cutRow) {

    private static final Pattern REPEAT = Pattern.compile(" \\(column \\d+\\)$");

    static Layout ofRows(int rows) {
        return new Layout("UTF-8", "", 0, List.of(), List.of(), rows, null, null);
    }

    /** A header that stands more than once gets its column's number from the second time on. This is the name without. */
    static String stemOf(String header) {
        return REPEAT.matcher(header).replaceFirst("");
    }

    /** The columns worth showing: not the later ones of a header that is repeated many times. */
    public List<String> shownHeaders() {
        Map<String, Long> counts =
                headers.stream().collect(Collectors.groupingBy(Layout::stemOf, Collectors.counting()));
        return headers.stream()
                .filter(header -> header.equals(stemOf(header)) || counts.getOrDefault(stemOf(header), 0L) <= 2)
                .toList();
    }

    @JsonIgnore
    public boolean isTable() {
        return !headers.isEmpty();
    }
}
