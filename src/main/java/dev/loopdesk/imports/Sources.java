package dev.loopdesk.imports;

import dev.loopdesk.imports.files.CsvFile;
import dev.loopdesk.platform.Text;
import dev.loopdesk.platform.files.FileStore;
import dev.loopdesk.ticket.FormerTicket;
import dev.loopdesk.ticket.Uploads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.InputStreamSource;
import org.springframework.stereotype.Component;

/** Reads a run's rows, from its table or from what was staged. */
@Component
class Sources {

    private static final int MOST_PEOPLE = 20_000;

    private final FileStore files;
    private final StagedTickets staged;

    Sources(FileStore files, StagedTickets staged) {
        this.files = files;
        this.staged = staged;
    }

    /** The rows after those that the run has done. A file of customers gives tickets that have only a requester. */
    <T> T readOn(ImportRun run, Function<Stream<SourceRow>, T> use) {
        ImportRun.View view = run.view();
        // A run that the first release began knows only how many rows it has done.
        return read(run, run.lastRow(), rows -> use.apply(run.lastRow() == 0 ? rows.skip(view.done()) : rows));
    }

    <T> T read(ImportRun run, long afterRow, Function<Stream<SourceRow>, T> use) {
        ImportRun.View view = run.view();
        if (!view.layout().isTable()) {
            return use.apply(staged.after(run.getId(), afterRow));
        }
        var reader = new RowReader(
                view.layout(), view.plan(), run.survey().map(Survey::people).orElse(Map.of()));
        return CsvFile.read(
                fileOf(run),
                view.layout(),
                afterRow,
                rows -> use.apply(rows.map(
                        row -> SourceRow.reading(row.number(), () -> ticketIn(row, reader, view.kind(), true)))));
    }

    Layout layoutOf(ImportRun run, @Nullable String encoding, @Nullable Long headerRow) {
        try {
            return CsvFile.survey(fileOf(run), encoding, headerRow);
        } catch (IOException e) {
            throw Uploads.unavailable(e);
        }
    }

    /** Reads all of the source. */
    Survey survey(ImportRun run, Layout layout, Plan plan) {
        var counter = new Survey.Counter();
        if (!layout.isTable()) {
            staged.after(run.getId(), 0)
                    .flatMap(row -> Stream.ofNullable(row.ticket()))
                    .forEach(counter::count);
            return counter.result(Map.of(), run.survey().map(Survey::unread).orElse(List.of()), null, null);
        }
        Map<String, String> people = peopleIn(run, layout, plan);
        var reader = new RowReader(layout, plan, people);
        Set<Plan.DateOrder> possible = EnumSet.allOf(Plan.DateOrder.class);
        List<String> example = new ArrayList<>();
        List<Field> times = Stream.of(Field.values()).filter(Field::isTime).toList();
        CsvFile.read(fileOf(run), layout, 0, rows -> {
            rows.forEach(row -> {
                Optional.ofNullable(SourceRow.reading(
                                        row.number(),
                                        () -> ticketIn(row, reader, run.view().kind(), false))
                                .ticket())
                        .ifPresent(counter::count);
                times.forEach(
                        field -> DateParser.ordersFor(reader.cell(row, field)).ifPresent(orders -> {
                            possible.retainAll(orders);
                            if (example.isEmpty()) {
                                example.add("'%s' in row %d"
                                        .formatted(Text.storable(reader.cell(row, field), 40), row.number()));
                            }
                        }));
            });
            return true;
        });
        boolean isClear = possible.size() == 1;
        return counter.result(
                people,
                List.copyOf(reader.otherColumns()),
                isClear ? possible.iterator().next() : null,
                isClear || example.isEmpty() ? null : example.get(0));
    }

    private Map<String, String> peopleIn(ImportRun run, Layout layout, Plan plan) {
        Map<String, String> people = new HashMap<>();
        if (plan.format() == Plan.Format.JIRA) {
            var reader = new RowReader(layout, plan, Map.of());
            CsvFile.read(
                    fileOf(run),
                    layout,
                    0,
                    rows -> rows.allMatch(row -> {
                        people.putAll(reader.peopleIn(row));
                        return people.size() < MOST_PEOPLE;
                    }));
        }
        return people;
    }

    private static SourceTicket ticketIn(CsvFile.Row row, RowReader reader, Plan.Kind kind, boolean withTimes) {
        return kind == Plan.Kind.TICKETS
                ? reader.ticket(row, withTimes)
                : new SourceTicket(
                        "",
                        null,
                        null,
                        reader.customer(row, true),
                        new SourceTicket.Labels(null, "", "", null, null, null, null),
                        null,
                        null,
                        Map.of(),
                        FormerTicket.Times.NONE,
                        null,
                        List.of(),
                        List.of(),
                        List.of());
    }

    private InputStreamSource fileOf(ImportRun run) {
        return () -> files.open(run.fileKey().orElseThrow());
    }
}
