package dev.loopdesk.imports;

import com.fasterxml.jackson.databind.JsonNode;
import dev.loopdesk.imports.desks.DeskApi;
import dev.loopdesk.imports.desks.RemoteDesk;
import dev.loopdesk.platform.Backoff;
import dev.loopdesk.platform.Refused;
import dev.loopdesk.platform.SecretBox;
import dev.loopdesk.platform.Transactions;
import dev.loopdesk.platform.database.RowLocks;
import dev.loopdesk.platform.http.OutboundHttp;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Stages the tickets of a running desk: a page of its list, then each of those tickets in full, and so on. */
@Component
class DeskFetcher {

    /** With the usual backoff, this many failures in a row take a good while. */
    private static final int MOST_FAILURES = 8;

    private static final int MOST_TICKETS = 1_000_000;

    private final StagedTickets staged;
    private final RunMemory memories;
    private final LinkedFiles files;
    private final ImportLedger ledger;
    private final Preparation preparation;
    private final OutboundHttp http;
    private final SecretBox secrets;
    private final RowLocks locks;
    private final Transactions transactions;
    private final Clock clock;

    DeskFetcher(
            StagedTickets staged,
            RunMemory memories,
            LinkedFiles files,
            ImportLedger ledger,
            Preparation preparation,
            OutboundHttp http,
            SecretBox secrets,
            RowLocks locks,
            Transactions transactions,
            Clock clock) {
        this.staged = staged;
        this.memories = memories;
        this.files = files;
        this.ledger = ledger;
        this.preparation = preparation;
        this.http = http;
        this.secrets = secrets;
        this.locks = locks;
        this.transactions = transactions;
        this.clock = clock;
    }

    /** Returns when to go on. */
    Instant fetch(ImportRun run, BooleanSupplier hasTime) {
        String id = run.getId();
        Plan.Format format = run.view().plan().format();
        RemoteDesk desk = RemoteDesk.of(format).orElseThrow();
        ImportRun.Remote remote = run.remote().orElseThrow();
        var api = new DeskApi(
                http,
                remote.url(),
                desk.authorization(remote.user(), secrets.open(run.sealedKey().orElseThrow())),
                memories.of(id));
        LinkedFiles.Session links = files.forDesk(id, api);
        int failures = remote.failures();
        try {
            for (; hasTime.getAsBoolean(); failures = 0) {
                Optional<StagedTickets.Listed> next = staged.nextToFetch(id);
                if (next.isPresent()) {
                    staged.complete(id, read(next.get(), listed -> links.fetchFor(desk.read(api, listed), format)));
                } else if (remote.listed()) {
                    return end(run, null);
                } else {
                    remote = list(
                            id, format, remote, desk.list(api, remote.cursor(), number -> staged.isListed(id, number)));
                }
            }
            note(id, 0, null);
            return clock.instant();
        } catch (DeskApi.Refusal | DeskApi.KeyRefused | Refused e) {
            return end(run, e.getMessage());
        } catch (DeskApi.Outage e) {
            if (e.until().isEmpty() && failures + 1 >= MOST_FAILURES) {
                // Otherwise one ticket that the desk fails on would stop every resumption.
                staged.nextToFetch(id)
                        .filter(ticket -> !e.isOfTheWholeHost())
                        .ifPresent(ticket -> staged.complete(id, refused(ticket, e)));
                return end(run, e.getMessage());
            }
            note(id, e.until().isPresent() ? failures : failures + 1, e.getMessage() + " Fetching goes on by itself.");
            return clock.instant().plus(e.until().orElse(Backoff.after(failures + 1)));
        }
    }

    /** A ticket that the desk will not give is refused by itself, and the others come. */
    private static SourceRow read(StagedTickets.Listed ticket, Function<JsonNode, SourceTicket> reading) {
        try {
            return new SourceRow(
                    ticket.rowNumber(), reading.apply(DeskApi.parse(ticket.listed())), null, ticket.number());
        } catch (DeskApi.Refusal | Refused e) {
            return refused(ticket, e);
        }
    }

    private static SourceRow refused(StagedTickets.Listed ticket, RuntimeException cause) {
        return new SourceRow(
                ticket.rowNumber(),
                null,
                "Ticket %s: %s".formatted(ticket.number(), cause.getMessage()),
                ticket.number());
    }

    private ImportRun.Remote list(String runId, Plan.Format format, ImportRun.Remote before, RemoteDesk.Page page) {
        Map<String, ImportLedger.Known> known = ledger.knownAmong(page.tickets().stream()
                .map(ticket -> format.key() + " " + ticket.number())
                .toList());
        if (page.next() != null && page.next().equals(before.cursor())) {
            throw new DeskApi.Refusal("The desk's list does not move on from one page to the next.");
        }
        var after = new ImportRun.Remote(before.url(), before.user(), page.next(), page.next() == null, 0);
        change(runId, run -> {
            if (run.view().layout().rows() > MOST_TICKETS) {
                throw new DeskApi.Refusal("One import takes at most 1,000,000 tickets.");
            }
            for (RemoteDesk.Listed ticket : page.tickets()) {
                ImportLedger.Known here = known.get(format.key() + " " + ticket.number());
                boolean unchanged = here != null
                        && here.isWhole()
                        && here.isFetched()
                        && ticket.updated() != null
                        && ticket.updated().equals(here.sourceUpdatedAt());
                staged.list(runId, ticket.number(), ticket.content().toString(), unchanged);
            }
            run.fetched(after, run.view().layout().rows());
            run.remark(page.notes(), null);
            run.leaveOut(page.unread());
        });
        return after;
    }

    private void note(String runId, int failures, @Nullable String waitingFor) {
        change(runId, run -> {
            ImportRun.Remote at = run.remote().orElseThrow();
            run.fetched(
                    new ImportRun.Remote(at.url(), at.user(), at.cursor(), at.listed(), failures), staged.count(runId));
            run.remark(List.of(), waitingFor);
        });
    }

    private Instant end(ImportRun before, @Nullable String cause) {
        ImportRun run = transactions.call(
                () -> locks.lock(ImportRun.class, before.getId()).orElse(before));
        Preparation.Result prepared = preparation.of(
                run, Layout.ofRows(staged.count(run.getId())), run.view().plan());
        change(run.getId(), current -> {
            prepared.applyTo(current);
            current.endFetching(cause);
        });
        return clock.instant();
    }

    private void change(String runId, Consumer<ImportRun> change) {
        transactions.run(() -> locks.lock(ImportRun.class, runId).ifPresent(change));
    }
}
