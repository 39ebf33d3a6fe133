package dev.loopdesk.imports;

import io.swagger.v3.oas.annotations.media.Schema;

/** How much a source has, or how much of that is here. Its component names are stored. */
@Schema(name = "ImportTally")
public record Tally(int tickets, int replies, int notes, int files) {

    /** The same tickets, counted at their source and here. */
    @Schema(name = "ImportComparison")
    public record Comparison(Tally source, Tally here) {

        static final Comparison NOTHING = new Comparison(NONE, NONE);

        Comparison plus(Comparison more) {
            return new Comparison(source.plus(more.source), here.plus(more.here));
        }
    }

    static final Tally NONE = new Tally(0, 0, 0, 0);
    static final Tally ONE_TICKET = new Tally(1, 0, 0, 0);

    Tally plus(Tally more) {
        return new Tally(tickets + more.tickets, replies + more.replies, notes + more.notes, files + more.files);
    }
}
